/** What the empty screen offers. This file imports no simulator, so that the page need not load one. */
export const SAMPLE_SITES = [
  {
    id: 'office',
    title: 'Office',
    description: 'Three stations in a furnished office and the meeting room behind its partition.',
  },
  {
    id: 'symmetric-room',
    title: 'Symmetric room',
    description: 'An empty room in which a half turn fits equally well, so you decide.',
  },
  {
    id: 'corridor',
    title: 'Corridor',
    description: 'Identical bays, told apart by a single cabinet.',
  },
  {
    id: 'hall',
    title: 'Hall with round windows',
    description: 'A stone hall whose windows and arches are found as circles.',
  },
  {
    id: 'targets',
    title: 'Workshop with targets',
    description: 'Five 200 mm spheres on tripods, among pipes and a ball that are not targets.',
    targetRadius: 0.1,
  },
  {
    id: 'plant',
    title: 'Process plant',
    description: 'A yard of pipes, elbows and vessels, to register and then model.',
  },
] as const satisfies readonly { id: string; title: string; description: string; targetRadius?: number }[];

export type SampleId = (typeof SAMPLE_SITES)[number]['id'];
