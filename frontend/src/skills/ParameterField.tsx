import { Fields } from "../documents/Field";
import { textAt } from "../documents/json";
import { bindingOf } from "./binding";
import classes from "./skills.module.css";
import type { Use } from "./uses";

const NAMED = ["frame", "input", "output"];
const SOURCES = {
  task: { word: "task", hint: "This task gives the value. Other tasks keep theirs." },
  call: { word: "call", hint: "The action that runs this skill gives the value." },
  skill: {
    word: "skill",
    hint: "The skill's default. It changes for every task that gives no value of its own.",
  },
};

export function ParameterField({ use, name, explain }: { use: Use; name: string; explain?: boolean }) {
  const { caller, skill } = use;
  const { from, path } = bindingOf(caller.content, use.path, skill.content, name);
  const source = SOURCES[from === "skill" ? "skill" : caller.id.kind === "task" ? "task" : "call"];
  const declared = (key: string) => textAt(skill.content, "parameters", name, key);
  const range = [declared("min") && `At least ${declared("min")}.`, declared("max") && `At most ${declared("max")}.`];
  const about = [declared("description"), ...range].filter(Boolean).join(" ");
  return (
    <div className={classes.parameter}>
      <code title={about}>{name}</code>
      <div className={classes.value}>
        <Fields
          boxed
          document={use[from]}
          path={path}
          label={name}
          type={NAMED.includes(declared("type")) ? "name" : "quantity"}
          placeholder={declared("type").replace("_", " ")}
        />
      </div>
      <small title={source.hint}>{source.word}</small>
      {explain && about && <p>{about}</p>}
    </div>
  );
}
