// The nearest surface of all the models is drawn solid into a picture of its own, and that one layer is
// blended over the points. So nothing needs sorting, and a crowd of pipes never adds up to a fog.
import { DEPTH_SHARE, SHARED } from './point-shader.ts';

/** Each model has two texels in the table, which holds this many models in a row. */
export const MODELS_PER_ROW = 256;

/** How a model is drawn. */
export const LOOKS = { hidden: 0, normal: 1, hovered: 2, selected: 3 } as const;

export const MODEL_VERTEX_SHADER = `${SHARED}
  // The origin in eye coordinates and the look, then the colour.
  uniform highp sampler2D table;
  uniform mat3 eyeRotation;
  uniform vec2 halfScreen;
  uniform float focalLength;
  uniform float targetDistance;
  in vec3 position;
  in vec3 normal;
  in int slot;
  out vec3 point;
  out vec3 facing;
  // Its alpha tells one model from the next.
  flat out vec4 color;
  flat out int look;

  void main() {
    ivec2 texel = ivec2(2 * (slot % ${MODELS_PER_ROW}), slot / ${MODELS_PER_ROW});
    vec4 placing = texelFetch(table, texel, 0);
    color = vec4(texelFetch(table, texel + ivec2(1, 0), 0).rgb, float(1 + slot % 255) / 255.0);
    look = int(placing.w);
    point = placing.xyz + eyeRotation * position;
    facing = eyeRotation * normal;
    vec2 across = point.xy * focalLength / halfScreen;
    gl_Position = orthographic
      ? vec4(across / targetDistance, 0.0, 1.0)
      : vec4(across, -point.z - 2.0 * depthLimit, -point.z);
    if (look == ${LOOKS.hidden}) gl_Position = vec4(2.0, 2.0, 2.0, 1.0);
  }`;

/** A selected or hovered model takes the near half of the depths, and so shows through the others. */
export const MODEL_FRAGMENT_SHADER = `${SHARED}${DEPTH_SHARE}
  uniform mat3 clipAxes;
  uniform vec3 clipLow;
  uniform vec3 clipHigh;
  uniform vec3 up;
  uniform float cut;
  in vec3 point;
  in vec3 facing;
  flat in vec4 color;
  flat in int look;
  out vec4 result;

  void main() {
    vec3 along = clipAxes * point;
    bool plain = look == ${LOOKS.normal};
    if (any(lessThan(along, clipLow)) || any(greaterThan(along, clipHigh))) discard;
    if (plain && dot(point, up) > cut) discard;
    vec3 toEye = orthographic ? vec3(0.0, 0.0, 1.0) : normalize(-point);
    vec3 normal = dot(facing, facing) > 1e-8 ? normalize(facing) : toEye;
    normal *= dot(normal, toEye) < 0.0 ? -1.0 : 1.0;
    float lit = max(0.0, dot(normal, normalize(vec3(0.4, 0.5, 0.77))));
    vec3 shaded = color.rgb * (0.42 + 0.62 * lit) + 0.22 * pow(lit, 24.0);
    result = vec4(mix(shaded, vec3(1.0), look == ${LOOKS.hovered} ? 0.35 : 0.0), color.a);
    gl_FragDepth = (plain ? 0.5 : 0.0) + 0.5 * clamp(depthShare(-point.z), 0.0, 0.9999);
  }`;

export const MODEL_BLEND_SHADER = `
  precision highp float;
  uniform sampler2D colors;
  uniform highp sampler2D depths;
  uniform sampler2D pointColors;
  uniform highp sampler2D pointDepths;
  uniform float pixelsPerDepth;
  uniform int reach;
  // How much a model tints the points behind it: not at all where their colour is a reading.
  uniform float tint;
  out vec4 result;

  bool endsToward(ivec2 neighbour, float mark, float depth) {
    ivec2 inside = clamp(neighbour, ivec2(0), textureSize(depths, 0) - 1);
    return texelFetch(colors, inside, 0).a != mark && texelFetch(depths, inside, 0).r >= depth;
  }

  void main() {
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    float depth = texelFetch(depths, pixel, 0).r;
    if (depth == 1.0) discard;
    bool marked = depth < 0.5;
    float pointDepth = texelFetch(pointDepths, pixel, 0).r;
    // Points a few pixels proud of the surface are its own noise; those further out stay untinted.
    float proud = ((marked ? depth : depth - 0.5) - pointDepth) * pixelsPerDepth / float(reach);
    float shown = 1.0 - smoothstep(3.0, 7.0, proud);
    if (shown == 0.0 && !marked) discard;
    vec4 model = texelFetch(colors, pixel, 0);
    int width = marked ? 2 * reach : reach;
    bool rim = endsToward(pixel + ivec2(width, 0), model.a, depth) || endsToward(pixel - ivec2(width, 0), model.a, depth)
      || endsToward(pixel + ivec2(0, width), model.a, depth) || endsToward(pixel - ivec2(0, width), model.a, depth);
    // Points show through by their brightness. By their hue, orange over blue would turn to grey.
    vec3 point = texelFetch(pointColors, pixel, 0).rgb;
    vec3 body = model.rgb * (pointDepth == 1.0 ? 1.0 : 0.5 + 0.7 * max(point.r, max(point.g, point.b)));
    float opacity = pointDepth == 1.0 ? (marked ? 0.55 : 0.4) : tint * (marked ? 0.85 : 0.76);
    result = rim
      ? vec4(mix(model.rgb, vec3(1.0), marked ? 0.9 : 0.3), marked ? mix(0.55, 1.0, shown) : 0.9 * shown)
      : vec4(body, opacity * (marked ? mix(0.3, 1.0, shown) : shown));
  }`;
