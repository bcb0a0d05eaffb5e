/** What the Cell view adds to the 3D view: the selection, its handles, and where the tools reach. */

import { useThree } from "@react-three/fiber";
import { useEffect, useEffectEvent, useMemo, useState } from "react";
import { Box3, Matrix4, Raycaster, Vector2, Vector3 } from "three";
import type { DocumentId } from "../documents/drafts";
import { contentNow, rewrite } from "../documents/editable";
import { usePick } from "../frames/picking";
import { matrixOfNumbers, worldPose } from "../frames/poses";
import { useSnapping } from "../frames/snapping";
import { useModel } from "../viewer/layers";
import { Gizmo, grabbed } from "./Gizmo";
import { descendants } from "./items";
import { placed } from "./placing";
import type { TableReach } from "./reach";

const CLICK_PX = 4;

/** A click on a part or tool selects it, and one beside them selects nothing. */
export function Choosing({ lit, onChoose }: { lit: string[]; onChoose: (item: string | undefined) => void }) {
  const model = useModel();
  const { camera, gl } = useThree();
  const choose = useEffectEvent(onChoose);
  const names = lit.join(" ");

  useEffect(() => {
    model.highlight(names.split(" ").filter(Boolean));
    return () => model.highlight([]);
  }, [model, names]);

  useEffect(() => {
    const [canvas, listening] = [gl.domElement, new AbortController()];
    let down: PointerEvent | undefined;
    function press(event: PointerEvent) {
      down = event.button === 0 && !usePick.getState() && !useSnapping.getState() ? event : undefined;
    }
    function click({ clientX, clientY }: MouseEvent) {
      if (!down || grabbed.at >= down.timeStamp) return;
      if (Math.hypot(clientX - down.clientX, clientY - down.clientY) > CLICK_PX) return;
      const { left, top, width, height } = canvas.getBoundingClientRect();
      const ray = new Raycaster();
      ray.setFromCamera(new Vector2((2 * (clientX - left)) / width - 1, 1 - (2 * (clientY - top)) / height), camera);
      choose(model.itemOf(model.hit(ray)?.body ?? -1));
    }
    canvas.addEventListener("pointerdown", press, { signal: listening.signal, capture: true });
    canvas.addEventListener("click", click, { signal: listening.signal });
    return () => listening.abort();
  }, [model, camera, gl]);

  return null;
}

interface MovingProps {
  cell: DocumentId;
  name: string;
  /** Whether the scene is that of the cell as it stands. Until it is, the handles wait where they were dropped. */
  isCurrent: boolean;
}

/** Handles on a part or frame. While they are dragged only the picture changes; the drop is one edit. */
export function Moving({ cell, name, isCurrent }: MovingProps) {
  const model = useModel();
  const invalidate = useThree((state) => state.invalidate);
  const [at, setAt] = useState<Matrix4>();

  useEffect(() => {
    if (!isCurrent) return;
    model.pose(null);
    // A part's origin may lie far from it, so its handles are at its middle, along the world's axes.
    const [body] = model.bodiesOf(name);
    const middle = body && new Box3().setFromObject(body).getCenter(new Vector3());
    setAt(middle ? new Matrix4().setPosition(middle) : worldPose(model.scene, name));
  }, [model, name, isCurrent]);

  function drag(motion: Matrix4) {
    const names = [name, ...descendants(contentNow(cell) ?? {}, name).map((item) => item.name)];
    for (const [index, { role, name: own, pose }] of model.scene.bodies.entries()) {
      const body = model.bodies[index];
      if (!body || role !== "part" || !names.includes(own)) continue;
      matrixOfNumbers(pose).premultiply(motion).decompose(body.position, body.quaternion, body.scale);
    }
    invalidate();
  }

  function drop(motion: Matrix4 | undefined) {
    const [content, X_WF] = [contentNow(cell), worldPose(model.scene, name)];
    if (motion && content && X_WF) rewrite(cell, placed(content, model.scene, name, X_WF.premultiply(motion)));
    else model.pose(null);
    invalidate();
  }

  return at && <Gizmo at={at} disabled={!isCurrent} onDrag={drag} onDrop={drop} />;
}

/** The squares of the table that a tool can come down on. */
export function ReachMap({ table: { side, middles } }: { table: TableReach }) {
  const invalidate = useThree((state) => state.invalidate);
  const corners = useMemo(() => {
    const half = 0.46 * side;
    const square = [-1, -1, 1, -1, 1, 1, -1, -1, 1, 1, -1, 1];
    const corner = (index: number) => [(square[2 * index] ?? 0) * half, (square[2 * index + 1] ?? 0) * half] as const;
    const offsets = [0, 1, 2, 3, 4, 5].map(corner);
    return new Float32Array(
      middles.flatMap(([x = 0, y = 0]) => offsets.flatMap(([dx, dy]) => [x + dx, y + dy, 0.0005])),
    );
  }, [side, middles]);
  useEffect(() => {
    invalidate();
    return () => invalidate();
  });
  return (
    <mesh frustumCulled={false}>
      <bufferGeometry key={middles.join()}>
        <bufferAttribute attach="attributes-position" args={[corners, 3]} />
      </bufferGeometry>
      <meshBasicMaterial color="#12a574" transparent opacity={0.3} depthWrite={false} />
    </mesh>
  );
}
