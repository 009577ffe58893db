export type Graphics = 'hardware' | 'software' | 'none';

/** Mesa's, Chromium's and Windows' renderers for machines without a graphics card. */
const SOFTWARE_RENDERERS = /llvmpipe|softpipe|swiftshader|basic render|software/i;

/** What this browser draws WebGL 2 with. */
export function probeGraphics(): Graphics {
  const context = document.createElement('canvas').getContext('webgl2');
  if (!context) return 'none';
  const names = context.getExtension('WEBGL_debug_renderer_info');
  const renderer = context.getParameter(names?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER);
  context.getExtension('WEBGL_lose_context')?.loseContext();
  return SOFTWARE_RENDERERS.test(renderer) ? 'software' : 'hardware';
}
