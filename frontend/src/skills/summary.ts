import { entriesAt, getIn, isObject, type Json, listAt, textAt } from "../documents/json";
import { HEIGHT } from "./conditions";
import { directionName, drivesOf } from "./direction";
import { AXES, lawOf } from "./laws";
import { withSign } from "./quantities";

const VERBS: Record<string, string> = { velocity: "search", move_by: "move", force: "press", torque: "twist" };

/** What an action does, in one line for a closed card. */
export function summaryOf(action: Json): string {
  const text = (...path: string[]) => textAt(action, ...path);
  const axesThat = (verb: string, law: string) => {
    const axes = AXES.filter((axis) => lawOf(getIn(action, ["axes", axis])) === law);
    return axes.length > 0 && `${verb} ${axes.join(" ")}`;
  };
  const gripper = getIn(action, ["gripper"]);
  const until = text("until").replaceAll(HEIGHT, "height").replaceAll(">=", "≥").replaceAll("<=", "≤");
  const parts = [
    ...listAt(action, "patterns").map((pattern) => textAt(pattern, "type")),
    ...drivesOf(action).map((drive) => `${VERBS[drive.law]} ${directionName(drive)} ${withSign(drive.value, 1)}`),
    axesThat("move to", "move_to"),
    ...entriesAt(action, "bounds").map(([signal]) => `bound ${signal}`),
    axesThat("give way", "compliant"),
    getIn(action, ["joints"]) && "joint move",
    gripper &&
      (isObject(gripper)
        ? `grip to ${text("gripper", "width")}`
        : `${gripper} the ${String(gripper).endsWith("couple") ? "tool" : "gripper"}`),
    ...entriesAt(action, "outputs").map(([name, on]) => `${name} ${on ? "on" : "off"}`),
    text("prompt", "text") && `ask “${text("prompt", "text")}”`,
    getIn(action, ["tare"]) && "tare",
    until && `until ${until}`,
  ];
  return parts.filter(Boolean).join(" · ");
}
