/** The posture that is being tried out. It moves only the picture. */

import { useEffect, useRef, useState } from "react";
import type { Matrix4 } from "three";
import { api, bodyOf } from "../api/client";
import type { components } from "../api/schema.gen";
import type { JsonObject } from "../documents/json";
import { numbersOf } from "../frames/poses";

export type Posture = components["schemas"]["Posture"];

/** From the posture before it, what to ask the server. */
type Move = (from: Posture | undefined) => { joints?: number[]; target?: object };

const anglesOf = (posture: Posture | undefined) => posture?.joints.map(({ angle }) => angle);

/** `cell` is undefined while it has no scene. Mount this anew for another robot. */
export function useJog(cell: JsonObject | undefined) {
  const [state, setState] = useState<{ posture?: Posture; error?: Error }>({});
  const work = useRef({
    cell,
    posture: state.posture,
    isJogged: false,
    isBusy: false,
    queue: [] as [string, Move][],
  }).current;
  work.cell = cell ?? work.cell;

  /** One request at a time. Of the moves of one drag that wait their turn, only the last is made. */
  async function ask(move: Move, drag = "") {
    if (drag && work.queue.at(-1)?.[0] === drag) work.queue.pop();
    work.queue.push([drag, move]);
    if (work.isBusy) return;
    work.isBusy = true;
    for (let next = work.queue.shift(); next; next = work.queue.shift()) {
      try {
        const body = { cell: work.cell, ...next[1](work.posture) };
        work.posture = (await bodyOf(api.POST("/api/v1/posture", { body: body as never }))) as Posture;
        setState({ posture: work.posture });
      } catch (error) {
        setState({ posture: work.posture, error: error as Error });
      }
    }
    work.isBusy = false;
  }

  // biome-ignore lint/correctness/useExhaustiveDependencies: only a change of the cell calls for the posture again
  useEffect(() => {
    if (cell) void ask((from) => ({ joints: work.isJogged ? anglesOf(from) : undefined }), "cell");
  }, [cell]);

  function jog(move: Move, drag?: string) {
    work.isJogged = true;
    void ask(move, drag);
  }

  return {
    ...state,
    turnJoint: (index: number, angle: number) =>
      jog((from) => ({ joints: anglesOf(from)?.with(index, angle) }), `joint ${index}`),
    /** `to` gives the tool's new pose from its last. */
    moveTool(arm: string, to: (from: Posture["arms"][number]) => Matrix4, drag?: string) {
      jog((from) => {
        const own = from?.arms.find(({ name }) => name === arm);
        const [x, y, z, ...quaternion] = own ? numbersOf(to(own)) : [];
        return { joints: anglesOf(from), target: own && { arm, position: [x, y, z], quaternion } };
      }, drag);
    },
    goTo: (posture: Posture) => jog(() => ({ joints: anglesOf(posture) })),
    toStart() {
      work.isJogged = false;
      void ask(() => ({}));
    },
  };
}

export type Jog = ReturnType<typeof useJog>;
