/** What a card's Add menu offers: every key that the action can take and does not show yet. */

import { together } from "../../documents/history";
import { entriesAt, type Json, textAt } from "../../documents/json";
import type { OpenTask } from "../../tasks/open";
import { outputFor } from "../authoring";
import { freshIdentifier } from "../expressions";
import { type Offer, put } from "../inputs/controls";
import type { At } from "../inputs/Value";
import type { Place } from "../operations";
import type { Use } from "../usage";
import { rowsOf, STEERING } from ".";
import { addBranch } from "./flow";
import { append, chainOffers } from "./motion";
import { below, read } from "./Row";
import { FIRST_TUBE } from "./supervision";

export function offersFor(open: OpenTask, use: Use, { section, index }: Place): Offer[] {
  const skill = use.skill.content;
  const action: At = { document: use.skill, path: [section, index] };
  const keys = entriesAt(read(action)).map(([key]) => key);
  const rows = rowsOf(keys);
  const adds = (key: string, words: string, first: Json): Offer[] =>
    keys.includes(key) || rows.includes(key) ? [] : [{ words, take: () => put(below(action, key), first) }];
  const remembers = (words: string, name: string, value: string) => ({
    words,
    take: () => put(below(action, "remember", freshIdentifier(skill, name)), value),
  });
  const following = textAt(skill, section, index + 1, "name") || "done";
  const [acts, flows] = [!keys.includes("skill"), section === "actions"];
  const steers = acts && !keys.includes("joints");

  const groups: Record<string, (Offer[] | false)[]> = {
    Motion: [
      steers && adds("axes", "move", { z: { move_by: "10 mm" } }),
      steers && chainOffers(action),
      steers && [{ words: "further chain", take: () => append(below(action, "chains"), { tool: "tool" }) }],
      steers && adds("redundancy", "use of spare axes", ["joint_limits"]),
      steers &&
        ![...STEERING, "redundancy"].some((key) => keys.includes(key)) &&
        adds("joints", "joint move", { to: "tool" }),
      acts && adds("blend", "blend into the next move", "10 mm"),
    ],
    Supervision: [
      adds("requires", "precondition", "force < 2 N"),
      acts && adds("interrupt", "fail on a condition", "force >= 30 N"),
      adds("expect", "check at the end", "fz >= 3 N"),
      acts && adds("tube", "tube to stay in", FIRST_TUBE),
    ],
    "What follows": [
      flows && adds("on_failure", "recovery", { go_to: textAt(skill, section, 0, "name"), retries: 2 }),
      flows && adds("next", "jump", following),
      flows && [{ words: "branch", take: () => addBranch(below(action, "next"), following) }],
      [remembers("remember a value", "height", "z"), remembers("remember the pose", "spot", "pose")],
    ],
    Also: [
      acts && adds("gripper", "gripper", "close"),
      acts &&
        !keys.includes("outputs") && [
          {
            words: "output",
            take: () => together(() => put(below(action, "outputs"), { [outputFor(open, use)]: true })),
          },
        ],
      acts && adds("prompt", "prompt", { text: "Ready to go on?" }),
      acts && adds("tare", "tare the sensor", true),
      adds("description", "description", ""),
    ],
  };
  return Object.entries(groups).flatMap(([group, lists]) =>
    lists.flatMap((offers) => offers || []).map((offer) => ({ ...offer, group })),
  );
}
