/** Long enough for the browser to have begun even a large download. */
const KEEP_MILLISECONDS = 60_000;

export function download(content: Blob, fileName: string): void {
  const link = document.createElement('a');
  // Given a type that it knows, or none, a browser may add an extension of its own.
  link.href = URL.createObjectURL(content.slice(0, content.size, 'application/octet-stream'));
  link.download = fileName;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_MILLISECONDS);
}
