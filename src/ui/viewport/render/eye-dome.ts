import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  GLSL3,
  Mesh,
  RawShaderMaterial,
  type WebGLRenderer,
  type WebGLRenderTarget,
} from 'three';
import { BACKGROUND_COLOR } from '../palettes.ts';
import { glslColor } from './point-shader.ts';

const VERTEX_SHADER = `
  in vec3 position;
  void main() { gl_Position = vec4(position, 1.0); }`;

/** Eye-dome lighting (Boucheny): a pixel darkens by how far its neighbours stand in front of it. */
const FRAGMENT_SHADER = `
  precision highp float;
  uniform sampler2D colors;
  uniform highp sampler2D depths;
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

/** Puts a finished picture on the screen. */
export class EyeDome {
  private readonly material = new RawShaderMaterial({
    glslVersion: GLSL3,
    vertexShader: VERTEX_SHADER,
    fragmentShader: FRAGMENT_SHADER,
    uniforms: {
      colors: { value: null },
      depths: { value: null },
      pixelsPerDepth: { value: 0 },
      reach: { value: 1 },
    },
    depthTest: false,
  });
  private readonly triangle = new Mesh(new BufferGeometry(), this.material);
  private readonly camera = new Camera();

  constructor() {
    const corners = new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]);
    this.triangle.geometry.setAttribute('position', new BufferAttribute(corners, 3));
    this.triangle.frustumCulled = false;
  }

  /** `pixelsPerDepth` turns a difference of stored depths into pixels; zero turns the lighting off. */
  present(renderer: WebGLRenderer, picture: WebGLRenderTarget, pixelsPerDepth: number): void {
    const { uniforms } = this.material;
    uniforms.colors.value = picture.texture;
    uniforms.depths.value = picture.depthTexture;
    uniforms.pixelsPerDepth.value = pixelsPerDepth;
    uniforms.reach.value = Math.round(renderer.getPixelRatio());
    renderer.setRenderTarget(null);
    renderer.render(this.triangle, this.camera);
  }

  dispose(): void {
    this.material.dispose();
    this.triangle.geometry.dispose();
  }
}
