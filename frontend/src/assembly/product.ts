/** Where the parts are once they are assembled, or drawn apart along their mates. */

import { Box3, Matrix4, Vector3 } from "three";
import type { Scene } from "../api/types";
import { getIn, textAt } from "../documents/json";
import { matrixOfNumbers, mountOf } from "../frames/poses";
import { quantityOf } from "../frames/quantities";
import type { Piece, Tree } from "./tree";

/** `X_WP` by the part's name. */
export type Poses = ReadonlyMap<string, Matrix4>;

/** The bounds of a part in its own frame. */
export type BoundsOf = (part: string) => Box3;

export interface Stage {
  poses: Poses;
  /** The fixture that the piece lies in. */
  fixture?: Poses;
  /** The mouth of the operation's mate. */
  X_WM?: Matrix4;
}

/** How far the moving parts stand out of their seat, given both sides in the mouth's frame as they are when seated. */
type Lift = (piece: Piece, moving: Poses, fixed: Poses) => number;

/** Between exploded parts, as a share of the largest extent of the two. */
const [GAP_SHARE, LEAST_GAP_M] = [0.3, 0.004];

const moved = (poses: Poses, motion: Matrix4): Poses =>
  new Map([...poses].map(([part, pose]) => [part, motion.clone().multiply(pose)]));

const boxesOf = (poses: Poses, boundsOf: BoundsOf) =>
  [...poses].map(([part, pose]) => boundsOf(part).clone().applyMatrix4(pose));

/** Each piece of the tree by its id. One whose mate the scene cannot place stays where it lies. */
export function stagesOf(scene: Scene, tree: Tree, lift: Lift = () => 0): Map<string, Stage> {
  const stages = new Map<string, Stage>();
  const posesOf = (piece: Piece | undefined): Poses => stages.get(piece?.id ?? "")?.poses ?? new Map();
  function frameIn(poses: Poses, name: string): Matrix4 | undefined {
    const mount = mountOf(scene, name);
    const X_WP = poses.get(scene.bodies[mount?.body ?? -1]?.name ?? "");
    return mount && X_WP?.clone().multiply(mount.X_BF);
  }

  function stageOf(piece: Piece): Stage {
    const { operation, parts, main, side } = piece;
    if (!operation) {
      const bodies = scene.bodies.filter(({ name, role }) => role === "part" && parts.includes(name));
      return { poses: new Map(bodies.map(({ name, pose }) => [name, matrixOfNumbers(pose)])) };
    }
    if (!side) return { poses: posesOf(main) };
    const [moving, fixed] = side.isFixture ? [posesOf(main), posesOf(side)] : [posesOf(side), posesOf(main)];
    const X_WT = frameIn(moving, textAt(operation.mate, "moving"));
    const X_WM = frameIn(fixed, textAt(operation.mate, "fixed"));
    let seated = moving;
    if (X_WT && X_WM) {
      const depth = quantityOf(getIn(operation.mate, ["depth"])) || 0;
      const inMouth = moved(moving, new Matrix4().makeTranslation(0, 0, -depth).multiply(X_WT.invert()));
      const out = side.isFixture ? 0 : lift(piece, inMouth, moved(fixed, X_WM.clone().invert()));
      seated = moved(inMouth, X_WM.clone().multiply(new Matrix4().makeTranslation(0, 0, out)));
    }
    return side.isFixture ? { poses: seated, fixture: fixed, X_WM } : { poses: new Map([...fixed, ...seated]), X_WM };
  }

  for (const piece of [...tree.pieces, ...tree.spare]) stages.set(piece.id, stageOf(piece));
  return stages;
}

/** Along z, far enough to clear all that lies in the way. */
function clearing(moving: Box3[], fixed: Box3[]): number {
  const whole = moving.reduce((all, box) => all.union(box), new Box3());
  if (whole.isEmpty()) return 0;
  const { min, max } = whole;
  const under = fixed.filter((box) => box.min.x < max.x && box.max.x > min.x && box.min.y < max.y && box.max.y > min.y);
  const extents = [whole, ...under].flatMap((box) => box.getSize(new Vector3()).toArray());
  const gap = Math.max(GAP_SHARE * Math.max(...extents), LEAST_GAP_M);
  return Math.max(0, ...under.map((box) => box.max.z)) - min.z + gap;
}

/** The products with each part drawn out of its seat: not at all at 0, and clear of the others at 1. */
export function exploded(scene: Scene, tree: Tree, boundsOf: BoundsOf, share: number): Poses {
  const lifts = new Map<Piece, number>();
  stagesOf(scene, tree, (piece, moving, fixed) => {
    const lift = clearing(boxesOf(moving, boundsOf), boxesOf(fixed, boundsOf));
    lifts.set(piece, lift);
    return lift;
  });
  const stages = stagesOf(scene, tree, (piece) => share * (lifts.get(piece) ?? 0));
  return new Map(
    tree.products.flatMap(({ id }) => {
      const poses = stages.get(id)?.poses ?? new Map();
      // What goes in from below must not sink into the table.
      const sunk = Math.min(0, ...boxesOf(poses, boundsOf).map(({ min }) => min.z));
      return [...moved(poses, new Matrix4().makeTranslation(0, 0, -sunk))];
    }),
  );
}
