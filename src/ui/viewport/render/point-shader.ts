import { CODES_PER_OCTAVE } from '../cloud/display-cloud.ts';
import {
  CATEGORY_COLORS,
  CONFLICT_CLASSES,
  channels,
  HEIGHT_RAMP,
  INTENSITY_RAMP,
  NEUTRAL_COLOR,
} from '../palettes.ts';
import { FACING_AWAY } from '../scene/layer-in-view.ts';
import type { Paint } from '../scene/layers.ts';
import {
  ABOVE_LIMIT_COLOR,
  BELOW_LIMIT_COLOR,
  NO_VALUE_COLOR,
  SIGNED_RAMP,
  UNSIGNED_RAMP,
} from '../value-colors.ts';

/** Depth is stored as a logarithm in perspective, spanning this many doublings from the nearest. */
export const DEPTH_OCTAVES = 26;

/** Floors fade toward a cool grey; merely darkened, orange would turn to mud. */
const FLOOR_TINT = '#3a404c';

export function glslColor(color: string): string {
  return `vec3(${channels(color).map((channel) => channel.toFixed(4))})`;
}

function glslColors(colors: readonly string[]): string {
  return `vec3[${colors.length}](${colors.map(glslColor)})`;
}

/** `relief` is how much the surface's direction may change the colour: less where the colour is a reading. */
const PAINTS: Record<Paint, { input: string; relief: number; body: string }> = {
  scan: { input: '', relief: 1, body: 'return scanColor;' },
  intensity: {
    input: 'in float value;',
    relief: 0.2,
    body: `return mix(${INTENSITY_RAMP.map(glslColor)}, pow(value, 0.7));`,
  },
  rgb: { input: 'in vec3 value;', relief: 0, body: 'return value;' },
  height: {
    input: `const vec3 RAMP[] = ${glslColors(HEIGHT_RAMP)};`,
    relief: 0.35,
    body: `
      float along = clamp((height - heights.x) / (heights.y - heights.x), 0.0, 0.9999) * float(RAMP.length() - 1);
      return mix(RAMP[int(along)], RAMP[int(along) + 1], fract(along));`,
  },
  segments: {
    input: `in int value; const vec3 COLORS[] = ${glslColors(CATEGORY_COLORS)};`,
    relief: 0.35,
    body: `
      if (value < 0) return 0.7 * ${glslColor(NEUTRAL_COLOR)};
      float tint = fract(0.618 * float(value / COLORS.length()) + 0.5) - 0.5;
      return mix(COLORS[value % COLORS.length()], vec3(step(0.0, tint)), 0.8 * abs(tint));`,
  },
  conflict: {
    input: `in float value; const vec3 COLORS[] = ${glslColors(CONFLICT_CLASSES.map(({ color }) => color))};`,
    relief: 0.6,
    body: 'return COLORS[min(int(255.0 * value + 0.5), 2)];',
  },
  // As `valueColor`. Not every graphics card has a working isnan, so the bits are tested.
  value: {
    input: `in float value; uniform float limit; uniform bool isSigned;
      const vec3 RAMPS[] = ${glslColors([...UNSIGNED_RAMP, ...SIGNED_RAMP])};`,
    relief: 0.12,
    body: `
      if ((floatBitsToUint(value) & 0x7fffffffu) > 0x7f800000u) return ${glslColor(NO_VALUE_COLOR)};
      if (abs(value) > limit) return isSigned && value < 0.0 ? ${glslColor(BELOW_LIMIT_COLOR)} : ${glslColor(ABOVE_LIMIT_COLOR)};
      float share = clamp(isSigned ? 0.5 + 0.5 * value / limit : abs(value) / limit, 0.0, 0.9999);
      float along = isSigned ? ${UNSIGNED_RAMP.length}.0 + share * ${SIGNED_RAMP.length - 1}.0 : share * ${UNSIGNED_RAMP.length - 1}.0;
      return mix(RAMPS[int(along)], RAMPS[int(along) + 1], fract(along));`,
  },
};

export const SHARED = `
  precision highp float;
  uniform bool orthographic;
  // In perspective the nearest depth drawn; otherwise half the span of depths.
  uniform float depthLimit;`;

/** A depth in metres as a number from 0 to 1. */
export const DEPTH_SHARE = `
  float depthShare(float depth) {
    return orthographic ? 0.5 + 0.5 * depth / depthLimit : log2(depth / depthLimit) / ${DEPTH_OCTAVES}.0;
  }`;

/** Each point is a small disc lying in its surface, so walls seen edge on are thin lines. */
export function pointVertexShader(mode: Paint): string {
  const paint = PAINTS[mode];
  return `${SHARED}
    uniform mat4 eyeFromOffsets;
    uniform vec2 halfScreen;
    uniform float focalLength;
    uniform float targetDistance;
    uniform vec3 up;
    uniform vec2 heights;
    uniform float cut;
    uniform bool indoors;
    uniform bool hideBacks;
    uniform vec3 seenFrom;
    uniform float cloudSize;
    uniform float prefixSpacing;
    // The diameter for each metre of spacing, then its least and most in pixels.
    uniform vec3 splat;
    uniform vec3 scanColor;
    uniform float brightness;
    uniform bool sliced;
    in vec3 position;
    in vec4 surface;
    ${paint.input}
    flat out vec3 color;
    // The depth at the centre and the radius in metres, then the radius in pixels.
    flat out vec3 disc;
    // The normal, with z toward the eye.
    flat out vec3 tilt;

    vec3 paint(float height) { ${paint.body} }

    void main() {
      vec3 point = (eyeFromOffsets * vec4(position, 1.0)).xyz;
      vec3 toEye = orthographic ? vec3(0.0, 0.0, 1.0) : normalize(-point);
      // A slice shows each point as a plain dot, where it was measured.
      bool onSurface = !sliced && surface.xyz != vec3(0.0);
      vec3 normal = onSurface ? normalize(mat3(eyeFromOffsets) * surface.xyz) : toEye;
      float facing = dot(normal, toEye);
      float height = dot(point, up);
      vec3 toScanner = normalize(seenFrom - point);
      vec3 front = onSurface ? normal * sign(dot(normal, toScanner)) : toScanner;
      bool isBack = hideBacks && (onSurface || indoors) && dot(front, toEye) < ${FACING_AWAY};
      if (isBack || height > cut || (!orthographic && -point.z < depthLimit)) {
        gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
        gl_PointSize = 1.0;
        return;
      }

      float pixelsPerMetre = focalLength / (orthographic ? targetDistance : -point.z);
      float ownSpacing = cloudSize * exp2(-surface.w / ${CODES_PER_OCTAVE}.0);
      vec2 closing = splat.x * pixelsPerMetre * vec2(ownSpacing, prefixSpacing);
      // A coarse picture's points stand in for many, and may grow further.
      float wanted = max(min(closing.x, splat.z), min(closing.y, 1.7 * splat.z));
      float diameter = max(splat.y, (onSurface || sliced ? 1.0 : 0.5) * wanted);
      gl_Position = vec4(point.xy * pixelsPerMetre / halfScreen, 0.0, 1.0);
      gl_PointSize = diameter;

      // Where two scans coincide, a little scatter in depth mixes their colours evenly, so that a
      // difference of a millimetre does not hand a whole wall to one of them.
      float radius = 0.5 * diameter / pixelsPerMetre;
      float scatter = float((uint(gl_VertexID) * 2654435769u + floatBitsToUint(position.x) * 40503u) >> 22) / 1024.0;
      disc = vec3(-point.z + radius * (scatter - 0.5) * 0.5, radius, 0.5 * diameter);
      normal *= facing < 0.0 ? -1.0 : 1.0;
      tilt = vec3(normal.xy - toEye.xy * abs(facing), abs(facing));

      // Walls tell most about a registration, so they are bright and floors recede.
      float level = onSurface ? abs(dot(normal, up)) : 0.5;
      float lit = 0.72 + 0.33 * abs(dot(normal, normalize(vec3(0.55, 0.3, 0.78))));
      vec3 plain = paint(height);
      vec3 upright = plain * mix(1.0, lit, smoothstep(0.1, 0.4, abs(facing)));
      vec3 shaded = mix(upright, mix(plain, ${glslColor(FLOOR_TINT)}, 0.56), level * level);
      color = mix(plain, shaded, sliced ? 0.0 : ${paint.relief.toFixed(2)}) * brightness;
    }`;
}

export const POINT_FRAGMENT_SHADER = `${SHARED}${DEPTH_SHARE}
  // 0, or 0.5 for a backdrop, which takes the far half of the depths and so never hides anything.
  uniform float firstDepth;
  flat in vec3 color;
  flat in vec3 disc;
  flat in vec3 tilt;
  out vec4 result;

  void main() {
    vec2 place = (2.0 * gl_PointCoord - 1.0) * vec2(1.0, -1.0);
    // Seen edge on, a disc keeps a width of a pixel and a half.
    float behind = dot(tilt.xy, place) / max(tilt.z, min(1.0, 0.75 / disc.z));
    if (disc.z > 1.0 && dot(place, place) + behind * behind > 1.0) discard;
    float depth = disc.x + clamp(behind, -1.0, 1.0) * disc.y;
    gl_FragDepth = firstDepth + 0.5 * depthShare(depth);
    result = vec4(color, 1.0);
  }`;
