/** Which of two drawings is held, and what the server plans for them. */

import { api, bodyOf } from "../api/client";
import { METRES } from "../cells/sizes";
import { type Arrived, meshKeys } from "../cells/uploading";
import type { Trio } from "./creating";

/** A file, or one of its bodies. */
export interface Drawing {
  label: string;
  file: Arrived;
  body?: string;
}

/** One file gives its bodies. Of several, each is a drawing. */
export function drawingsOf(files: Arrived[]): Drawing[] {
  const [file, second] = files;
  if (file && !second) return file.upload.bodies.map((body) => ({ label: body, file, body }));
  return files.map((file) => ({ label: file.filename, file }));
}

/** Higher for what is more likely held: by its name, or else as the slimmer. */
function heldness({ label, file: { upload, units } }: Drawing): number {
  const hint = Number(/plug|peg|pin|male|insert/i.test(label)) - 2 * Number(/socket|hole|female|housing/i.test(label));
  const middle = upload.extents.toSorted((a, b) => a - b)[1] ?? 0;
  return 100 * hint - middle * (units ? METRES[units] : 1);
}

/** The places of the held drawing and the fixed one. */
export function guessRoles(drawings: Drawing[]): [number, number] {
  const order = drawings.toSorted((a, b) => heldness(b) - heldness(a)).map((each) => drawings.indexOf(each));
  return [order[0] ?? 0, order.at(-1) ?? 1];
}

export interface Wishes {
  name: string;
  robot: string;
  position_error: string;
  angle_error: string;
}

export async function planPair(plug: Drawing, socket: Drawing, wishes: Wishes, signal: AbortSignal): Promise<Trio> {
  const body = { ...wishes, plug: meshKeys(plug.file, plug.body), socket: meshKeys(socket.file, socket.body) };
  return (await bodyOf(api.POST("/api/v1/plan/pair", { body: body as never, signal }))) as Trio;
}
