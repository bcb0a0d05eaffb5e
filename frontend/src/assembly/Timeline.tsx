import { setParams, useParam } from "../app/addresses";
import { selectOperation, useBench } from "./bench";
import { rove } from "./keys";
import type { Plan, PlannedStep } from "./plan";
import classes from "./timeline.module.css";
import { isHandling } from "./words";

const KINDS = { work: "Work", handling: "Handling", tool: "Tool change", helping: "Helps the other arm" };
const MOST_TICKS = 9;

const kindOf = (step: PlannedStep, arm: string): keyof typeof KINDS =>
  step.arms[0] !== arm
    ? "helping"
    : step.activities.includes("change-tool")
      ? "tool"
      : isHandling(step)
        ? "handling"
        : "work";

/** Round times from 0 to before the end. */
export function ticksOf(seconds: number): number[] {
  const decade = 10 ** Math.floor(Math.log10(seconds / MOST_TICKS));
  const pitch = [1, 2, 5, 10].map((factor) => factor * decade).find((it) => seconds / it <= MOST_TICKS) ?? seconds;
  return Array.from({ length: Math.ceil((0.97 * seconds) / pitch) }, (_, at) => Number((at * pitch).toPrecision(3)));
}

/** The plan's steps in a row for each arm, to the scale of their estimated times. */
export function Timeline({ plan }: { plan: Plan }) {
  const { tree, selected, isCurrent, statusOf } = useBench();
  const chosen = useParam("step");
  const seconds = Math.max(plan.duration_s, 0.1);
  const share = (time: number) => `${(100 * time) / seconds}%`;
  const kinds = new Set(plan.steps.flatMap((step) => step.arms.map((arm) => kindOf(step, arm))));

  const numberOf = (step: PlannedStep) =>
    tree.operations.findIndex(({ name }) => name === step.operation) + 1 || undefined;

  function choose(step: PlannedStep) {
    const operation = tree.operations.find(({ name }) => name === step.operation);
    if (operation) selectOperation(operation);
    setParams({ step: step.name });
  }

  return (
    <section className={classes.timeline} aria-label="Timeline" data-stale={!isCurrent || undefined}>
      <header>
        <h3>Timeline</h3>
        <span>{isCurrent ? "estimated" : "of the last plan"}</span>
        {Object.entries(KINDS).map(
          ([kind, words]) =>
            kinds.has(kind as keyof typeof KINDS) && (
              <small key={kind} data-kind={kind}>
                {words}
              </small>
            ),
        )}
      </header>
      {plan.arms.map((arm) => (
        <fieldset key={arm} className={classes.lane} aria-label={`Arm ${arm}`} data-roving>
          <b title={arm}>{arm}</b>
          <div>
            {plan.steps
              .filter(({ arms }) => arms.includes(arm))
              .map((step, index) => {
                const [from, to] = [step.start_s, step.start_s + step.duration_s].map((time) => time.toFixed(1));
                const waits = step.after.length > 0 ? `, after ${step.after.join(", ")}` : "";
                const label = `${step.skill} for ${step.operation}, ${from} to ${to} s${waits}`;
                return (
                  <button
                    key={step.name}
                    type="button"
                    style={{ left: share(step.start_s), width: share(step.duration_s) }}
                    tabIndex={index === 0 ? 0 : -1}
                    title={label}
                    aria-label={label}
                    aria-pressed={step.name === chosen}
                    data-rove=""
                    data-number={isHandling(step) ? undefined : numberOf(step)}
                    data-kind={kindOf(step, arm)}
                    data-status={statusOf([step])}
                    data-other={(selected.operation && selected.operation.name !== step.operation) || undefined}
                    onClick={() => choose(step)}
                    onKeyDown={rove}
                  >
                    <span>{step.skill}</span>
                  </button>
                );
              })}
          </div>
        </fieldset>
      ))}
      <div className={`${classes.lane} ${classes.axis}`} aria-hidden>
        <b />
        <div>
          {ticksOf(seconds).map((time) => (
            <span key={time} style={{ left: share(time) }}>
              {time} s
            </span>
          ))}
        </div>
      </div>
    </section>
  );
}
