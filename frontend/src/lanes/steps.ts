/** Changes to the steps of a task. Each returns a new task. A stage is one of `steps`: a skill, or parallel lanes. */

import {
  entriesAt,
  getIn,
  isObject,
  type Json,
  type JsonObject,
  listAt,
  type Path,
  setIn,
  textAt,
} from "../documents/json";
import { freshName } from "../documents/names";
import { allSteps } from "../skills/uses";

/** The gap before a stage; or with `index`, a gap in that stage's lane. */
export interface Gap {
  stage: number;
  arm: string;
  index?: number;
}

/** A step, and the gap before it. */
export interface Found extends Gap {
  name: string;
  step: JsonObject;
  path: Path;
}

export const WAITS = ["meet", "acquire", "release"] as const;

export const waitOf = (step: Json | undefined) => WAITS.find((key) => getIn(step, [key]) != null);
export const isParallel = (step: Json | undefined) => isObject(getIn(step, ["parallel"]));
export const stepNames = (task: Json) => allSteps(task).map((step) => textAt(step, "name"));

/** `first` is the arm of a step that names none. */
export function stepsOf(task: Json, first: string): Found[] {
  const found = (step: Json, path: Path, gap: Gap) =>
    isObject(step) ? [{ ...gap, name: textAt(step, "name"), step, path }] : [];
  return listAt(task, "steps").flatMap((step, stage) => [
    ...found(step, ["steps", stage], { stage, arm: textAt(step, "arm") || first }),
    ...entriesAt(step, "parallel").flatMap(([arm, lane]) =>
      listAt(lane).flatMap((inner, index) =>
        found(inner, ["steps", stage, "parallel", arm, index], { stage, arm, index }),
      ),
    ),
  ]);
}

const onArm = (step: Json, arm: string, first: string) => setIn(step, ["arm"], arm === first ? undefined : arm);
const inLane = (step: Json) => setIn(step, ["arm"], undefined);

/** The steps keep their names. A wait needs a lane, and so gets one. */
function inserted(task: JsonObject, { stage, arm, index }: Gap, steps: Json[], first: string): JsonObject {
  const stages = listAt(task, "steps");
  const together = (parallel: Json) => ({
    name: freshName("together", [...stepNames(task), ...stepNames({ steps })]),
    parallel,
  });
  const host = stages[stage];
  if (index === undefined || host === undefined || steps.some(isParallel)) {
    const added = steps.some(waitOf)
      ? [together({ [arm]: steps.map(inLane) })]
      : steps.map((step) => (isParallel(step) ? step : onArm(step, arm, first)));
    return { ...task, steps: stages.toSpliced(stage, 0, ...added) };
  }
  const lanes = isParallel(host) ? host : together({ [textAt(host, "arm") || first]: [inLane(host)] });
  const lane = listAt(lanes, "parallel", arm).toSpliced(index, 0, ...steps.map(inLane));
  return setIn(task, ["steps", stage], setIn(lanes, ["parallel", arm], lane));
}

/** Each gets a name that is free. */
export function addSteps(task: JsonObject, gap: Gap, steps: JsonObject[], first: string): JsonObject {
  const taken = stepNames(task);
  function named(step: Json): Json {
    const name = freshName(textAt(step, "name") || "step", taken);
    taken.push(name);
    const lanes = entriesAt(step, "parallel").map(([arm, lane]) => [arm, listAt(lane).map(named)]);
    return { ...(step as JsonObject), name, ...(isParallel(step) && { parallel: Object.fromEntries(lanes) }) };
  }
  return withSoundWaits(inserted(task, gap, steps.map(named), first));
}

/** A rendezvous needs a wait in every lane. The others' are at their ends. */
export function addRendezvous(task: JsonObject, gap: Gap, arms: string[]): JsonObject {
  const used = allSteps(task).map((step) => textAt(step, "meet"));
  const meet = freshName("meeting", used);
  const wait = (content: JsonObject, at: Gap) =>
    addSteps(content, at, [{ name: `${at.arm}-waits`, meet }], arms[0] ?? "");
  return arms
    .filter((arm) => arm !== gap.arm)
    .reduce(
      (content, arm) => wait(content, { stage: gap.stage, arm, index: Number.MAX_SAFE_INTEGER }),
      wait(task, gap),
    );
}

/** Stands in for a step that is leaving, so that no gap shifts meanwhile. */
const LEAVING = "leaving step";

/** Drops the leaving step and a lane that it empties. What is left of one arm's skills is no longer parallel. */
function swept(task: JsonObject, first: string): JsonObject {
  const stays = (step: Json) => textAt(step, "name") !== LEAVING;
  const steps = listAt(task, "steps").flatMap((step): Json[] => {
    const all = entriesAt(step, "parallel");
    if (all.every(([, lane]) => listAt(lane).every(stays))) return stays(step) ? [step] : [];
    const lanes = all
      .map(([arm, lane]) => [arm, listAt(lane).filter(stays)] as const)
      .filter(([, lane]) => lane.length);
    const isPlain = lanes.length <= 1 && !lanes.some(([, lane]) => lane.some(waitOf));
    if (isPlain) return lanes.flatMap(([arm, lane]) => lane.map((inner) => onArm(inner, arm, first)));
    return [setIn(step, ["parallel"], Object.fromEntries(lanes))];
  });
  return { ...task, steps };
}

const leaving = (task: JsonObject, { path, step }: Found) =>
  setIn(task, path, { name: LEAVING, ...(step.arm != null && { arm: step.arm }) });

/** A step waits only for those in the other lanes of its stage. `renamed` gives the name that one has now. */
function withSoundWaits(task: JsonObject, renamed = (name: Json) => name): JsonObject {
  const all = stepsOf(task, "");
  return all.reduce((now, { step, path, stage, arm, index }) => {
    const beside = all.filter(
      (it) => index !== undefined && it.index !== undefined && it.stage === stage && it.arm !== arm,
    );
    const after = listAt(step, "after")
      .map(renamed)
      .filter((name) => beside.some((other) => other.name === name));
    return step.after == null ? now : setIn(now, [...path, "after"], after.length > 0 ? after : undefined);
  }, task);
}

export const removeStep = (task: JsonObject, found: Found, first: string) =>
  withSoundWaits(swept(leaving(task, found), first));

export const renameStep = (task: JsonObject, { path, name }: Found, to: string) =>
  withSoundWaits(setIn(task, [...path, "name"], to), (awaited) => (awaited === name ? to : awaited));

/** `to` is a gap in the task as it is before the move. */
export function moveStep(task: JsonObject, found: Found, to: Gap, first: string): JsonObject {
  const isBesideItself = found.index === undefined && to.index !== undefined && to.stage === found.stage;
  const gap = isBesideItself ? { stage: to.stage, arm: to.arm } : to;
  return withSoundWaits(swept(inserted(leaving(task, found), gap, [found.step], first), first));
}

export const gapAfter = ({ stage, arm, index }: Gap): Gap =>
  index === undefined ? { stage: stage + 1, arm } : { stage, arm, index: index + 1 };

export interface Move {
  label: string;
  /** With Alt. */
  key?: string;
  to: Gap;
}

/** Where a step can go without a drag. */
export function movesOf(task: Json, found: Found, arms: string[]): Move[] {
  const { stage, arm, index, step } = found;
  const stages = listAt(task, "steps");
  const moves: (Move | false)[] = [];
  const [earlier, later] = [
    { label: "Move earlier", key: "ArrowLeft" },
    { label: "Move later", key: "ArrowRight" },
  ];
  if (index === undefined) {
    moves.push(stage > 0 && { ...earlier, to: { stage: stage - 1, arm } });
    moves.push(stage + 1 < stages.length && { ...later, to: { stage: stage + 2, arm } });
  } else {
    const [isLast, canLeave] = [index + 1 === listAt(stages[stage], "parallel", arm).length, !waitOf(step)];
    moves.push((index > 0 || canLeave) && { ...earlier, to: { stage, arm, index: index > 0 ? index - 1 : undefined } });
    moves.push(
      (!isLast || canLeave) && { ...later, to: isLast ? { stage: stage + 1, arm } : { stage, arm, index: index + 2 } },
    );
  }
  if (isParallel(step)) return moves.filter((move) => move !== false);

  for (const [row, other] of arms.entries()) {
    const key = { [-1]: "ArrowUp", 1: "ArrowDown" }[row - arms.indexOf(arm)];
    moves.push(other !== arm && { label: `Move to the arm ${other}`, key, to: { stage, arm: other, index } });
  }
  for (const neighbour of index === undefined && arms.length > 1 ? [stage - 1, stage + 1] : []) {
    const host = stages[neighbour];
    const isBusy = !isParallel(host) && (textAt(host, "arm") || arms[0]) === arm;
    const lane = isBusy ? (arms.find((other) => other !== arm) ?? arm) : arm;
    const to = { stage: neighbour, arm: lane, index: neighbour < stage ? listAt(host, "parallel", lane).length : 0 };
    moves.push(host !== undefined && { label: `Run in parallel with ${textAt(host, "name")}`, to });
  }
  return moves.filter((move) => move !== false);
}

/** The parameters that neither the step nor the skill gives a value. */
export function unbound(step: Json, skill: Json | undefined): string[] {
  return entriesAt(skill, "parameters")
    .filter(([name, declared]) => getIn(declared, ["default"]) == null && getIn(step, ["with", name]) == null)
    .map(([name]) => name);
}
