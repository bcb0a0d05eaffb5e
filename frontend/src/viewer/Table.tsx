import { useMemo } from "react";
import { Box3, Object3D, Vector3 } from "three";
import type { CellModel } from "./model";

const GRID_M = 0.1;
const THICKNESS_M = 0.03;
const MARGIN_M = 0.15;

/** The table top at z = 0, ruled every 100 mm and large enough for the cell, and the lights above it. */
export function Table({ model, dark }: { model: CellModel; dark: boolean }) {
  const { centre, size, rules, target } = useMemo(() => {
    const box = new Box3().setFromObject(model.root).expandByScalar(MARGIN_M);
    const low = box.min.divideScalar(GRID_M).floor().multiplyScalar(GRID_M);
    const high = box.max.divideScalar(GRID_M).ceil().multiplyScalar(GRID_M);
    const points: number[] = [];
    for (let x = low.x + GRID_M; x < high.x - 1e-6; x += GRID_M) points.push(x, low.y, 0, x, high.y, 0);
    for (let y = low.y + GRID_M; y < high.y - 1e-6; y += GRID_M) points.push(low.x, y, 0, high.x, y, 0);
    const centre = box.getCenter(new Vector3()).setZ(0);
    const target = new Object3D();
    target.position.copy(centre);
    return { centre, size: box.getSize(new Vector3()), rules: new Float32Array(points), target };
  }, [model]);
  const half = Math.hypot(size.x, size.y) / 2;

  return (
    <>
      <color attach="background" args={[dark ? "#262c36" : "#eceff4"]} />
      <hemisphereLight args={["#ffffff", "#a3adbd", 2.1]} position={[0, 0, 1]} />
      <primitive object={target} />
      <directionalLight
        castShadow
        intensity={0.95}
        position={[centre.x + 0.5, centre.y - 0.7, 3]}
        target={target}
        shadow-mapSize={[1024, 1024]}
        shadow-radius={3}
        shadow-intensity={0.7}
        shadow-bias={-0.002}
      >
        <orthographicCamera attach="shadow-camera" args={[-half, half, half, -half, 0.5, 5]} />
      </directionalLight>
      <directionalLight intensity={1.3} position={[-1.2, -2, 0.5]} />
      <mesh receiveShadow position={[centre.x, centre.y, -THICKNESS_M / 2]}>
        <boxGeometry args={[size.x, size.y, THICKNESS_M]} />
        <meshLambertMaterial
          color={dark ? "#4a5362" : "#d3d9e3"}
          polygonOffset
          polygonOffsetFactor={2}
          polygonOffsetUnits={2}
        />
      </mesh>
      <lineSegments key={`${size.x} ${size.y} ${centre.x} ${centre.y}`}>
        <bufferGeometry>
          <bufferAttribute attach="attributes-position" args={[rules, 3]} />
        </bufferGeometry>
        <lineBasicMaterial color={dark ? "#5c6677" : "#bfc7d4"} />
      </lineSegments>
    </>
  );
}
