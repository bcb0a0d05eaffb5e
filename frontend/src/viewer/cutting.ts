/** Cuts the parts and tools of a model along a plane, and closes the cuts with hatched caps. */

import {
  AlwaysStencilFunc,
  Color,
  DoubleSide,
  Group,
  InvertStencilOp,
  type Material,
  Mesh,
  MeshBasicMaterial,
  NotEqualStencilFunc,
  Plane,
  PlaneGeometry,
  ShaderMaterial,
  Sphere,
  Vector3,
  ZeroStencilOp,
} from "three";
import { type CellModel, surfacesOf } from "./model";

const Z = new Vector3(0, 0, 1);

function hatched(colour: Color, slant: number): ShaderMaterial {
  return new ShaderMaterial({
    uniforms: { colour: { value: colour }, slant: { value: slant } },
    fragmentShader: `
      uniform vec3 colour;
      uniform float slant;
      void main() {
        float line = step(mod(gl_FragCoord.x + slant * gl_FragCoord.y, 9.0), 0.5);
        gl_FragColor = vec4(colour * (1.0 - 0.55 * line), 1.0);
        #include <colorspace_fragment>
      }`,
    side: DoubleSide,
    stencilWrite: true,
    stencilFunc: NotEqualStencilFunc,
    stencilFail: ZeroStencilOp,
    stencilZFail: ZeroStencilOp,
    stencilZPass: ZeroStencilOp,
  });
}

/** A pixel of the plane is inside a solid if an odd number of the solid's faces are left on its ray. */
function parity(plane: Plane): MeshBasicMaterial {
  return new MeshBasicMaterial({
    side: DoubleSide,
    colorWrite: false,
    depthWrite: false,
    depthTest: false,
    clippingPlanes: [plane],
    stencilWrite: true,
    stencilFunc: AlwaysStencilFunc,
    stencilZPass: InvertStencilOp,
  });
}

export class Cut {
  readonly root = new Group();
  /** What lies on the side of its normal is kept. */
  readonly plane = new Plane();
  private readonly square = new PlaneGeometry(2, 2);
  private readonly counting = parity(this.plane);
  private readonly solids;

  constructor(model: CellModel) {
    const surfaces = model.bodies.filter((_, index) => model.itemOf(index)).flatMap(surfacesOf);
    this.solids = surfaces.map((surface, index) => {
      const colour = new Color(surface.material.color).lerp(new Color("white"), 0.12);
      const [count, cap] = [
        new Mesh(surface.geometry, this.counting),
        new Mesh(this.square, hatched(colour, index % 2 ? 1 : -1)),
      ];
      Object.assign(count, {
        matrixAutoUpdate: false,
        frustumCulled: false,
        renderOrder: 2 * (index - surfaces.length),
      });
      Object.assign(cap, { frustumCulled: false, renderOrder: count.renderOrder + 1 });
      this.root.add(count, cap);
      return { surface, count, cap };
    });
  }

  /** Starts or ends the cutting. */
  apply(isOn: boolean): void {
    for (const { surface } of this.solids) {
      surface.traverse((object) => {
        const { material } = object as { material?: Material };
        if (material) Object.assign(material, { clippingPlanes: isOn ? [this.plane] : null, clipShadows: isOn });
      });
    }
  }

  /** Follows the plane and the bodies. */
  update(): void {
    for (const { surface, count, cap } of this.solids) {
      surface.updateWorldMatrix(true, false);
      if (!surface.geometry.boundingSphere) surface.geometry.computeBoundingSphere();
      const ball = new Sphere().copy(surface.geometry.boundingSphere as Sphere).applyMatrix4(surface.matrixWorld);
      count.visible = this.plane.intersectsSphere(ball);
      count.matrix.copy(surface.matrixWorld);
      count.matrixWorldNeedsUpdate = true;
      cap.visible = count.visible;
      this.plane.projectPoint(ball.center, cap.position);
      cap.quaternion.setFromUnitVectors(Z, this.plane.normal);
      cap.scale.setScalar(ball.radius);
    }
  }

  dispose(): void {
    for (const owned of [this.square, this.counting, ...this.solids.map(({ cap }) => cap.material)]) owned.dispose();
  }
}
