import type { Editable } from "../documents/editable";
import { Fields } from "../documents/Field";
import { textAt } from "../documents/json";
import { bindingOf } from "./binding";
import classes from "./skills.module.css";

/** One use of a skill in a task. */
export interface StepContext {
  task: Editable;
  step: number;
  skill: Editable;
}

const SOURCES = {
  task: { word: "task", hint: "This task gives the value. Other tasks keep theirs." },
  skill: {
    word: "skill",
    hint: "The skill's default. It changes for every task that gives no value of its own.",
  },
};

export function ParameterField({ context, name, explain }: { context: StepContext; name: string; explain?: boolean }) {
  const { task, step, skill } = context;
  const { kind, path } = bindingOf(task.content, step, skill.content, name);
  const declared = (key: string) => textAt(skill.content, "parameters", name, key);
  const range = [declared("min") && `At least ${declared("min")}.`, declared("max") && `At most ${declared("max")}.`];
  const about = [declared("description"), ...range].filter(Boolean).join(" ");
  return (
    <div className={classes.parameter}>
      <code title={about}>{name}</code>
      <div className={classes.value}>
        <Fields
          boxed
          document={context[kind]}
          path={path}
          label={name}
          type={declared("type") === "frame" ? "name" : "quantity"}
          placeholder={declared("type").replace("_", " ")}
        />
      </div>
      <small title={SOURCES[kind].hint}>{SOURCES[kind].word}</small>
      {explain && about && <p>{about}</p>}
    </div>
  );
}
