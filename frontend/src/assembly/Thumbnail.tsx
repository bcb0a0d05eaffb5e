import { useEffect, useRef } from "react";
import { Vector3 } from "three";
import { useShown } from "../app/context";
import { matrixOfNumbers } from "../frames/poses";
import { useBench } from "./bench";
import { drawSolids } from "./picture";
import type { Piece } from "./tree";

const FROM = new Vector3(0.55, -0.8, 0.62);
const PIXELS_PER_POINT = 2;

interface Props {
  /** Or the name of a part. */
  piece: Piece | string;
  width: number;
  height: number;
}

/** A part; or a sub-assembly, with what its operation handles in full colour. */
export function Thumbnail({ piece, width, height }: Props) {
  const { shapes, stages } = useBench();
  const bodies = useShown().scene.data?.scene.bodies;
  const canvas = useRef<HTMLCanvasElement>(null);
  const [across, down] = [width * PIXELS_PER_POINT, height * PIXELS_PER_POINT];
  const isPart = typeof piece === "string";
  const stage = isPart ? undefined : stages?.get(piece.id);
  const body = isPart ? bodies?.find(({ name, role }) => role === "part" && name === piece) : undefined;
  const vivid = isPart ? piece : (piece.side && !piece.side.isFixture ? piece.side : piece).parts.join(" ");

  useEffect(() => {
    const poses = body ? [[body.name, matrixOfNumbers(body.pose)] as const] : [...(stage?.poses ?? [])];
    const solids = shapes?.solidsOf(new Map([...poses, ...(stage?.fixture ?? [])]), vivid.split(" ")) ?? [];
    // What has gone in from behind or from below is looked at from there.
    const out = stage?.X_WM && new Vector3(0, 0, 1).transformDirection(stage.X_WM);
    const from = out && out.dot(FROM) < 0 ? FROM.clone().reflect(out).add(out) : FROM;
    const image = new ImageData(across, down);
    image.data.set(drawSolids(solids, from, across, down));
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  }, [shapes, stage, body, vivid, across, down]);

  return <canvas ref={canvas} width={across} height={down} style={{ width, height, flex: "none" }} />;
}
