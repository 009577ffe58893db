/** In lower case, without the dot; empty if there is none. */
export function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '';
}

/** The name without folders or extension. */
export function stemOf(name: string): string {
  const base = name.replace(/^.*[/\\]/s, '');
  return base.replace(/(\.copc)?\.[^.]*$/i, '') || base;
}

/** At up to four bytes each, this many characters leave room in the 255 bytes that file systems allow. */
const LONGEST_STEM = 50;

/** A scan's name as the stem of a file that every system accepts, and that stays in its folder. */
function safeStem(name: string): string {
  const characters = [...name.normalize('NFC').replace(/[\p{C}<>:"/\\|?*]/gu, '_')];
  const stem = characters
    .slice(0, LONGEST_STEM)
    .join('')
    .replace(/^[\s.-]+|[\s.]+$/g, '');
  return /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i.test(stem) ? `_${stem}` : stem || 'scan';
}

/** One safe file name for each name, distinct even where upper and lower case count as the same. */
export function uniqueFileNames(names: readonly string[], extension: string, ending = ''): string[] {
  const taken = new Set<string>();
  return names.map((name) => {
    let stem = safeStem(name);
    for (let number = 2; taken.has(stem.toLowerCase()); number++) stem = `${safeStem(name)}-${number}`;
    taken.add(stem.toLowerCase());
    return `${stem}${ending}.${extension}`;
  });
}
