/** The example in docs/parts.md. */
export const VESSEL = {
  id: 'vessel',
  name: 'Vessel with a nozzle',
  dimensions: [
    { name: 'radius', label: 'Radius', typical: 0.3 },
    { name: 'height', label: 'Height', typical: 0.8 },
    { name: 'nozzleRadius', label: 'Nozzle radius', typical: 0.1 },
    { name: 'nozzleLength', label: 'Nozzle length', typical: 0.2 },
  ],
  solid: {
    type: 'union',
    children: [
      { type: 'cylinder', start: [0, 0, 0], axis: [0, 0, 1], length: 'height', radius: 'radius' },
      { type: 'sphere', center: [0, 0, 'height'], radius: 'radius' },
      {
        type: 'cylinder',
        start: [0, 0, 'height / 2'],
        axis: [1, 0, 0],
        length: 'radius + nozzleLength',
        radius: 'nozzleRadius',
      },
    ],
  },
  ports: [
    {
      name: 'nozzle',
      position: ['radius + nozzleLength', 0, 'height / 2'],
      direction: [1, 0, 0],
      radius: 'nozzleRadius',
    },
  ],
  rules: ['nozzleRadius <= radius'],
};
