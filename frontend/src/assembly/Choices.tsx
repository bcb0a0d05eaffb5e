import { IconCheck, IconPinFilled, IconX } from "@tabler/icons-react";
import { useEffect, useRef } from "react";
import { useParam } from "../app/addresses";
import { showView } from "../app/views";
import { Section, Select, TextButton } from "../cells/Form";
import { useBench } from "./bench";
import classes from "./panel.module.css";
import type { PlannedStep } from "./plan";
import type { Operation } from "./tree";
import { counted, isHandling } from "./words";

/** The skills that the plan has for an operation: why each, and what else there is. */
export function Choices({ operation }: { operation: Operation }) {
  const { stepsOf, isCurrent, state } = useBench();
  const steps = stepsOf(operation.name);
  const note =
    steps.length === 0
      ? "Plan chooses them, and says why."
      : isCurrent || state === "planning"
        ? undefined
        : "These are of the last plan. Plan again to swap one.";
  return (
    <Section title="Skills" note={note}>
      {steps.length > 0 && (
        <ol className={classes.choices}>
          {steps.map((step) => (
            <Choice key={step.name} step={step} />
          ))}
        </ol>
      )}
    </Section>
  );
}

function Choice({ step }: { step: PlannedStep }) {
  const { swap, isCurrent, arms, state } = useBench();
  const { name, skill, activities, candidates, facts, reason, chosen_by } = step;
  const isChosen = useParam("step") === name;
  const card = useRef<HTMLLIElement>(null);
  useEffect(() => {
    if (isChosen) card.current?.scrollIntoView({ block: "nearest" });
  }, [isChosen]);

  const others = candidates.filter(({ usable }) => usable);
  const options = others.map(({ skill, suits }): [string, string] => [
    skill,
    suits ? skill : `${skill} (does not suit)`,
  ]);
  const isBrief = isHandling(step) && !isChosen && chosen_by !== "user";
  const hasMore = candidates.length > 0 || Object.keys(facts).length > 0;
  return (
    <li ref={card} aria-label={name} data-chosen={isChosen || undefined} data-brief={isBrief || undefined}>
      <fieldset disabled={!isCurrent}>
        {options.length > 0 ? (
          <Select
            label={`Skill for ${name}`}
            value={skill}
            options={[[skill, skill], ...options]}
            onChange={(other) => swap(step, other)}
          />
        ) : (
          <b>{skill}</b>
        )}
        <small>
          {[activities.join(", ") !== skill && activities.join(", "), arms.length > 1 && step.arms.join(" + ")]
            .filter(Boolean)
            .map((words) => `${words} · `)}
          {step.duration_s.toFixed(1)} s
        </small>
      </fieldset>
      <p>{reason}</p>
      {chosen_by === "user" && (
        <fieldset disabled={!isCurrent}>
          <IconPinFilled size={12} /> Kept when you plan again.
          <TextButton onClick={() => swap(step, undefined)}>Let the planner choose</TextButton>
        </fieldset>
      )}
      {hasMore && !isBrief && (
        <details>
          <summary>
            {candidates.length > 0 ? `${counted(candidates.length, "other skill")}, and the facts` : "The facts"}
          </summary>
          <ul>
            {candidates.map((other) => (
              <li key={other.skill}>
                {other.suits ? (
                  <IconCheck size={13} color="var(--good)" role="img" aria-label="suits" />
                ) : (
                  <IconX size={13} color="var(--bad)" role="img" aria-label="does not suit" />
                )}
                <span>
                  <b>{other.skill}</b> {other.reason}
                </span>
              </li>
            ))}
          </ul>
          <dl>
            {Object.entries(facts).map(([fact, value]) => (
              <div key={fact}>
                <dt>{fact}</dt>
                <dd>{value}</dd>
              </div>
            ))}
          </dl>
          {state === "ready" && (
            <TextButton onClick={() => showView("skill", { skill, use: name })}>Open the skill</TextButton>
          )}
        </details>
      )}
    </li>
  );
}
