/** What the graph's nodes, edges and bars can do. */

import { createContext, use } from "react";
import { changesBetween } from "../documents/changes";
import { contentNow, type Editable, rewrite } from "../documents/editable";
import { together } from "../documents/history";
import type { JsonObject } from "../documents/json";
import { removeAction, removeOutcome, targetsOf } from "../skills/operations";
import type { Contents } from "../skills/uses";
import { type Changed, connect, type Drawn, moveWay, outcomesOf, removeWay, retarget } from "./edits";
import { orderOf, type Places } from "./layout";
import { type Machine, machineOf, type State, type Way } from "./machine";
import { keepPlaces } from "./places";

/** `focus` asks the bar to take the keyboard. */
export type Chosen = { state?: string; way?: string; focus?: boolean };

interface Given {
  skill: Editable;
  machine: Machine;
  places: Places;
  contents: Contents;
  choose: (chosen: Chosen) => void;
}

export function editingOf(given: Given) {
  const { skill, machine, places, contents, choose } = given;
  const now = () => contentNow(skill.id) ?? skill.content;
  const isAction = (name: string) => machine.states.some((state) => state.name === name && state.kind === "actions");

  /** The states stay where they are when only the ways change. */
  function change(content: JsonObject, key?: string) {
    const [before, after] = [machine, machineOf(content)].map(orderOf) as [string[], string[]];
    const wouldShuffle = before.length === after.length && changesBetween(before, after).length > 0;
    together(() => {
      if (wouldShuffle && after.every((name) => places.has(name))) keepPlaces(skill.id.name, places);
      rewrite(skill.id, content, key);
    }, key);
  }

  function show(changed: Changed, focus = false) {
    change(changed.skill);
    choose({ way: changed.way, focus });
  }

  return {
    ...given,
    now,
    change,
    show,
    isAction,
    isTarget: (name: string) => targetsOf(skill.content).includes(name),
    draw(kind: Drawn, source: string, target: string, focus = false) {
      const changed = connect(now(), kind, source, target, outcomesOf(now(), source, contents));
      const lacksCondition = machineOf(changed.skill).ways.find(({ id }) => id === changed.way)?.terms.when === "";
      show(changed, focus || lacksCondition);
    },
    retarget: (way: Way, target: string) => change(retarget(now(), way, target)),
    move: (way: Way, source: string) => source !== way.source && show(moveWay(now(), way, source)),
    removeWay(way: Way) {
      change(removeWay(now(), way));
      choose({ state: way.source });
    },
    removeState({ name, kind }: State) {
      change((kind === "outcomes" ? removeOutcome : removeAction)(now(), name));
      choose({});
    },
  };
}

export type Editing = ReturnType<typeof editingOf>;

export const EditingContext = createContext<Editing | null>(null);

export const useEditing = () => use(EditingContext) as Editing;
