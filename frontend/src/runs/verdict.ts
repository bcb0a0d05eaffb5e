import type { RunResult, Truth } from "../api/types";

export type Tone = "good" | "neutral" | "bad" | "worst";

export interface Verdict {
  title: string;
  tone: Tone;
  /** How the state machine's word stands to what physics found. */
  meaning: string;
}

/** Physics has the last word. The worst result is a run that reports success for parts that are not assembled. */
export function judge({ outcome, truth }: Pick<RunResult, "outcome" | "truth">): Verdict {
  if (outcome === "stopped") return { title: "Stopped", tone: "neutral", meaning: "The run was cut short." };
  if (outcome === "failed") {
    return truth?.assembled
      ? { title: "Failed", tone: "bad", meaning: "The parts are together, but the skill did not know it." }
      : { title: "Failed", tone: "bad", meaning: "The task did not finish." };
  }
  if (!truth) return { title: "Succeeded", tone: "good", meaning: "Nothing but the skill confirms it." };
  return truth.assembled
    ? { title: "Assembled", tone: "good", meaning: "Skill and physics agree." }
    : { title: "False success", tone: "worst", meaning: "The skill would pass a bad assembly." };
}

/** Parts that were missing or damaged; and `withSeats`, those that are not home for another reason. */
export function faultsOf({ missing, damaged, parts }: Truth, withSeats: boolean): string[] {
  const told = [...missing, ...damaged.map(({ name }) => name)];
  const unseated = parts.filter(({ name, reason }) => withSeats && reason && !told.includes(name));
  return [
    ...missing.map((name) => `${name} was not there.`),
    ...damaged.map(
      ({ name, force_n, limit_n }) =>
        `${name} is damaged: it bore ${force_n.toFixed(1)} N, and its limit is ${limit_n} N.`,
    ),
    ...unseated.map(({ name, reason }) => `${name}: ${reason}`),
  ];
}
