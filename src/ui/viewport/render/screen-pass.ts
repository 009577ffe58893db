import {
  BufferAttribute,
  BufferGeometry,
  Camera,
  DepthTexture,
  FloatType,
  GLSL3,
  Mesh,
  NearestFilter,
  RawShaderMaterial,
  type WebGLRenderer,
  WebGLRenderTarget,
} from 'three';

const VERTEX_SHADER = `
  in vec3 position;
  void main() { gl_Position = vec4(position, 1.0); }`;

/** Colours and depths off the screen. */
export function createPicture(): WebGLRenderTarget {
  return new WebGLRenderTarget(1, 1, {
    depthTexture: new DepthTexture(1, 1, FloatType),
    minFilter: NearestFilter,
    magFilter: NearestFilter,
  });
}

export function setUniforms({ uniforms }: RawShaderMaterial, values: Record<string, unknown>): void {
  for (const [name, value] of Object.entries(values)) {
    uniforms[name] ??= { value };
    uniforms[name].value = value;
  }
}

/** Runs a fragment shader over the whole screen. */
export class ScreenPass {
  private readonly triangle: Mesh<BufferGeometry, RawShaderMaterial>;
  private readonly camera = new Camera();

  constructor(fragmentShader: string, transparent = false) {
    const corners = new BufferAttribute(new Float32Array([-1, -1, 0, 3, -1, 0, -1, 3, 0]), 3);
    this.triangle = new Mesh(
      new BufferGeometry().setAttribute('position', corners),
      new RawShaderMaterial({
        glslVersion: GLSL3,
        vertexShader: VERTEX_SHADER,
        fragmentShader,
        transparent,
        depthTest: false,
      }),
    );
    this.triangle.frustumCulled = false;
  }

  run(renderer: WebGLRenderer, uniforms: Record<string, unknown>): void {
    setUniforms(this.triangle.material, uniforms);
    renderer.setRenderTarget(null);
    renderer.render(this.triangle, this.camera);
  }

  dispose(): void {
    this.triangle.material.dispose();
    this.triangle.geometry.dispose();
  }
}
