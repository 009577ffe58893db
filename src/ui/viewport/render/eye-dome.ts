import { BACKGROUND_COLOR } from '../palettes.ts';
import { glslColor } from './point-shader.ts';

/** Eye-dome lighting (Boucheny): a pixel darkens by how far its neighbours stand in front of it. */
export const EYE_DOME_SHADER = `
  precision highp float;
  uniform sampler2D colors;
  uniform highp sampler2D depths;
  // Turns a difference of stored depths into pixels; zero turns the lighting off.
  uniform float pixelsPerDepth;
  uniform int reach;
  out vec4 result;

  float stepUpTo(ivec2 neighbour, float depth) {
    ivec2 inside = clamp(neighbour, ivec2(0), textureSize(depths, 0) - 1);
    // Gentle slopes and the scatter of the points' depths cast no shadow.
    return max(0.0, (depth - texelFetch(depths, inside, 0).r) * pixelsPerDepth / float(reach) - 0.5);
  }

  void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(depths, pixel, 0).r;
    result = vec4(${glslColor(BACKGROUND_COLOR)}, 1.0);
    if (depth == 1.0) return;
    vec4 steps = vec4(
      stepUpTo(pixel + ivec2(reach, 0), depth), stepUpTo(pixel - ivec2(reach, 0), depth),
      stepUpTo(pixel + ivec2(0, reach), depth), stepUpTo(pixel - ivec2(0, reach), depth));
    // Each step saturates, so that sparse points in front outline a surface and do not blacken it.
    float shadow = dot(steps / (steps + 7.0), vec4(0.7));
    result.rgb = texelFetch(colors, pixel, 0).rgb * exp(-shadow);
  }`;
