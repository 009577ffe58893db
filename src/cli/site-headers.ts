/** Browsers allow SharedArrayBuffer, through which the workers share points, only under these. */
export const ISOLATION_HEADERS = {
  'Cross-Origin-Opener-Policy': 'same-origin',
  'Cross-Origin-Embedder-Policy': 'require-corp',
} as const;

/** The browser itself then keeps the page from sending anything to another host. */
const CONTENT_SECURITY_POLICY = [
  "default-src 'self'",
  // LAZ is expanded by WebAssembly.
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self' data:",
  "connect-src 'self' blob:",
  "object-src 'none'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ');

/** What every server of the built workbench should send. */
export const SITE_HEADERS = {
  ...ISOLATION_HEADERS,
  'Content-Security-Policy': CONTENT_SECURITY_POLICY,
  'X-Content-Type-Options': 'nosniff',
  'Referrer-Policy': 'no-referrer',
} as const;

function headerLines(line: (name: string, value: string) => string): string {
  return Object.entries(SITE_HEADERS)
    .map(([name, value]) => `${line(name, value)}\n`)
    .join('');
}

/** The same headers as the files that common hosts read them from, by file name. */
export const HOST_FILES: Record<string, string> = {
  _headers: `/*\n${headerLines((name, value) => `  ${name}: ${value}`)}`,
  '.htaccess': headerLines((name, value) => `Header always set ${name} "${value}"`),
  'nginx-headers.conf': headerLines((name, value) => `add_header ${name} "${value}" always;`),
};
