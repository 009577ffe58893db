export type Graphics = 'hardware' | 'software' | 'none';

/** Mesa's, Chromium's and Windows' renderers for machines without a graphics card. */
const SOFTWARE_RENDERERS = /llvmpipe|softpipe|swiftshader|basic render|software/i;

let known: Graphics | undefined;

/** The first answer starts the browser's graphics, which holds up the page. Ask before any job runs. */
export function knownGraphics(): Graphics {
  return known ?? probeGraphics();
}

/** What this browser draws WebGL 2 with just now. */
export function probeGraphics(): Graphics {
  known = tryContext();
  return known;
}

function tryContext(): Graphics {
  const context = document.createElement('canvas').getContext('webgl2');
  if (!context) return 'none';
  const names = context.getExtension('WEBGL_debug_renderer_info');
  const renderer = context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER);
  context.getExtension('WEBGL_lose_context')?.loseContext();
  return SOFTWARE_RENDERERS.test(renderer) ? 'software' : 'hardware';
}
