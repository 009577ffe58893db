/** In lower case, without the dot; empty if there is none. */
export function extensionOf(name: string): string {
  return /\.([^./\\]+)$/.exec(name)?.[1].toLowerCase() ?? '';
}

/** The name without folders or extension. */
export function stemOf(name: string): string {
  const base = name.replace(/^.*[/\\]/s, '');
  return base.replace(/(\.copc)?\.[^.]*$/i, '') || base;
}
