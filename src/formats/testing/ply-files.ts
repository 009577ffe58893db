import type { Scan } from '../../cloud/scan.ts';

/** A scan as the PLY writer gives it under no pose, for tests that cannot wait for the writer. */
export function plyBytes({ count, origin, positions, intensities, colors, viewpoint }: Scan) {
  const header = [
    'ply',
    'format binary_little_endian 1.0',
    ...(viewpoint ? [`comment viewpoint ${viewpoint.join(' ')}`] : []),
    `element vertex ${count}`,
    ...['x', 'y', 'z'].map((axis) => `property double ${axis}`),
    ...(colors ? ['red', 'green', 'blue'].map((channel) => `property uchar ${channel}`) : []),
    ...(intensities ? ['property float intensity'] : []),
    'end_header\n',
  ];
  const body = Buffer.alloc(count * (24 + (colors ? 3 : 0) + (intensities ? 4 : 0)));
  for (let point = 0, at = 0; point < count; point++) {
    for (let axis = 0; axis < 3; axis++)
      at = body.writeDoubleLE(origin[axis] + positions[3 * point + axis], at);
    for (let channel = 0; colors && channel < 3; channel++)
      at = body.writeUInt8(colors[3 * point + channel], at);
    if (intensities) at = body.writeFloatLE(intensities[point], at);
  }
  return Buffer.concat([Buffer.from(header.join('\n')), body]);
}
