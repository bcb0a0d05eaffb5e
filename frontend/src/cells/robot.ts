import { getIn, type Json, textAt } from "../documents/json";

/** A cell's `robot` with another model. As with `--robot`, the base and stiffness of the old one do not carry over. */
export function withRobot(cell: Json, model: string): Json | undefined {
  if (model === textAt(cell, "robot", "model")) return getIn(cell, ["robot"]);
  const delay = getIn(cell, ["robot", "delay"]);
  return delay === undefined ? { model } : { model, delay };
}
