import type { Channel } from './point-block.ts';

/** What programs and surveyors call each channel, in lower case and without punctuation, best first. */
const NAMES: Record<Channel, readonly RegExp[]> = {
  x: [/^x$/, coordinate('x', 0), /^(e|east(ing|ings)?|rechts(wert)?|ost(wert)?|este?)$/, /^lo?ng?(itude)?$/],
  y: [/^y$/, coordinate('y', 1), /^(n|north(ing|ings)?|hoch(wert)?|nord(wert)?|norte)$/, /^lat(itude)?$/],
  z: [/^z$/, coordinate('z', 2), /^(h|height|ht|el|elev(ation)?|alt(itude)?|level|rl|h(oe?)?he|cota)$/],
  intensity: [
    /^(scalar)?intensit(y|ies|at|e)$/,
    /^(scalar)?(i|int|inten|reflectance|reflectivity|refl|remission|amplitude)$/,
  ],
  red: [/^(diffuse|colou?r)?(red|r|rf)$/],
  green: [/^(diffuse|colou?r)?(green|g|gf)$/],
  blue: [/^(diffuse|colou?r)?(blue|b|bf)$/],
  row: [/^(scalar)?row(index)?$/],
  column: [/^(scalar)?col(umn)?(index)?$/],
};

function coordinate(axis: string, index: number): RegExp {
  const word = '(coord(inate)?s?|koordinate|pos(ition)?|points?|pt|cartesian|local|global|world)';
  return new RegExp(`^(${word}${axis}|${axis}${word}|points${index})$`);
}

/** The channel of each named field, or undefined for one that we do not keep. */
export function channelsOfFields(names: readonly string[]): (Channel | undefined)[] {
  const plain = names.map((name) =>
    name
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^a-z0-9]/g, ''),
  );
  const channels = names.map((): Channel | undefined => undefined);
  for (const [channel, patterns] of Object.entries(NAMES)) {
    const matches = patterns.map((pattern) => plain.findIndex((name) => pattern.test(name)));
    const field = matches.find((index) => index >= 0);
    if (field !== undefined) channels[field] = channel as Channel;
  }
  return channels;
}

export function hasCoordinates(channels: readonly (string | undefined)[]): boolean {
  return ['x', 'y', 'z'].every((axis) => channels.includes(axis));
}
