import { getIn, type Json, type JsonObject, listAt, setIn, textAt } from "../documents/json";

/**
 * The cell with another robot. As with `--robot`, the base and stiffness of the old one do not carry over, but going
 * back to the saved robot brings its own back. A lone tool goes on the new robot's first arm.
 */
export function withRobot(cell: JsonObject, saved: Json, model: string): JsonObject {
  const isSaved = model === textAt(saved, "robot", "model");
  const robot = isSaved ? getIn(saved, ["robot"]) : { model };
  const changed = setIn(setIn(cell, ["robot"], robot), ["robot", "delay"], getIn(cell, ["robot", "delay"]));
  if (listAt(cell, "tools").length !== 1) return changed;
  return setIn(changed, ["tools", 0, "arm"], isSaved ? getIn(saved, ["tools", 0, "arm"]) : undefined);
}
