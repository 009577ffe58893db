import { formatList, plural } from '../../project/format.ts';

/** As in "3 shapes and 1 part". */
export function countWords(shapes: number, parts: number): string {
  return formatList([
    ...(shapes > 0 || parts === 0 ? [plural(shapes, 'shape')] : []),
    ...(parts > 0 ? [plural(parts, 'part')] : []),
  ]);
}
