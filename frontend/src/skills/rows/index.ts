/** The lines of an action's card. Each key of an action has one renderer here; an unknown key gets a plain one. */

import type { ComponentType } from "react";
import { Laws } from "./axes";
import { Gripper, Outputs, Prompt, Tare } from "./devices";
import { Next, Recovery, Remember } from "./flow";
import { Blend, Bounds, Centre, Chains, Joints, Patterns, Redundancy, Steering } from "./motion";
import { ConditionRow, type RowProps } from "./Row";
import { Limits, Tube } from "./supervision";

/** In the order of a card. */
export const ROWS: ReadonlyMap<string, ComponentType<RowProps>> = new Map<string, ComponentType<RowProps>>([
  ["requires", ConditionRow],
  ["tare", Tare],
  ["frame", Steering],
  ["axes", Laws],
  ["joints", Joints],
  ["patterns", Patterns],
  ["centre", Centre],
  ["bounds", Bounds],
  ["chains", Chains],
  ["blend", Blend],
  ["redundancy", Redundancy],
  ["gripper", Gripper],
  ["outputs", Outputs],
  ["prompt", Prompt],
  ["tube", Tube],
  ["interrupt", ConditionRow],
  ["until", ConditionRow],
  ["expect", ConditionRow],
  ["remember", Remember],
  ["within", Limits],
  ["on_failure", Recovery],
  ["next", Next],
]);

const NOT_ROWS = ["name", "description", "tool", "skill", "with"];
export const STEERING = ["axes", "patterns", "centre", "bounds", "chains"];
const STANDING = ["gripper", "outputs", "prompt", "tare"];

/** The rows of an action with these keys. Some say what it does even where their key is left out. */
export function rowsOf(keys: string[]): string[] {
  const has = (...some: string[]) => some.some((key) => keys.includes(key));
  const implied = has("skill")
    ? []
    : has("joints") || (has(...STANDING) && !has(...STEERING))
      ? ["until", "within"]
      : ["frame", "axes", "until", "within"];
  const shown = new Set([...keys, ...implied, ...(has("tool") ? ["frame"] : [])]);
  return [...new Set([...ROWS.keys(), ...keys])].filter((key) => shown.has(key) && !NOT_ROWS.includes(key));
}
