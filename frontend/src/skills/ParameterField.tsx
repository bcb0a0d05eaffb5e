import { Menu } from "@mantine/core";
import type { ReactNode } from "react";
import { Fields } from "../documents/Field";
import { together } from "../documents/history";
import { getIn, isObject, type Json, listAt, setIn, textAt } from "../documents/json";
import { bindingOf } from "./binding";
import { NAMED_TYPES } from "./expressions";
import { Postures } from "./inputs/Postures";
import { Reference } from "./inputs/Reference";
import { type At, Value } from "./inputs/Value";
import { CardContext } from "./panel";
import { change, isRequired, without } from "./parameters";
import { unitOfType } from "./quantities";
import { below, Clause, read } from "./rows/Row";
import classes from "./skills.module.css";
import type { Use } from "./usage";

const SOURCES = {
  task: "This task gives the value. Other tasks keep theirs.",
  call: "The action that runs this skill gives the value.",
  skill: "The skill's default. It changes for every task that gives no value of its own.",
};

/** The value of a parameter in one use of its skill. It is edited where it comes from. */
export function ParameterField({ use, name, title }: { use: Use; name: string; title?: ReactNode }) {
  const { caller, skill } = use;
  const { from, path } = bindingOf(caller.content, use.path, skill.content, name);
  const at = { document: use[from], path };
  const callerWord = use.outer ? "call" : "task";
  const source = from === "skill" ? "skill" : callerWord;
  const declared = getIn(skill.content, ["parameters", name]);
  const [type, value] = [textAt(declared, "type"), read(at)];

  const [given, fallback] = [
    [...use.path, "with", name],
    ["parameters", name, "default"],
  ];
  const withdraw = () => change(caller, (content) => without(content, given, use.path.length));
  const write = (written: Json) => change(at.document, (content) => setIn(content, path, written));
  const offset = { parent: textAt(value) || "world", position: Array(3).fill("0 mm"), rpy: Array(3).fill("0 deg") };
  const commands = [
    from === "skill" && {
      words: `Give it a value in this ${callerWord} only`,
      run: () => change(caller, (content) => setIn(content, given, value)),
    },
    from === "caller" &&
      (!declared || !isRequired(declared)) && {
        words: declared ? "Use the skill's default" : "Remove it",
        run: withdraw,
      },
    from === "caller" &&
      declared &&
      value !== undefined && {
        words: "Make it the skill's default",
        run: () =>
          together(() => {
            change(skill, (content) => setIn(content, fallback, value));
            withdraw();
          }),
      },
    type === "frame" &&
      (isObject(value)
        ? { words: "Remove the offset", run: () => write(textAt(value, "parent") || "world") }
        : { words: "Offset it from the frame", run: () => write(offset) }),
  ].flatMap((command) => command || []);

  return (
    <div className={classes.parameter}>
      {title ?? <code title={textAt(declared, "description")}>{name}</code>}
      <div className={classes.parameterValue}>
        {/* A parameter's own value is not to be made a parameter of the card around it. */}
        <CardContext value={null}>
          <Argument at={at} type={type} label={name} scope={from === "caller" ? use.outer : undefined} />
        </CardContext>
      </div>
      <Menu position="bottom-end" shadow="md" width={260}>
        <Menu.Target>
          <button type="button" className={classes.source} aria-label={`Source of ${name}: ${source}`}>
            {source}
          </button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{SOURCES[source]}</Menu.Label>
          {commands.map(({ words, run }) => (
            <Menu.Item key={words} onClick={run}>
              {words}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
    </div>
  );
}

function Argument({ at, type, label, scope }: { at: At; type: string; label: string; scope: Use | undefined }) {
  if (type === "path" && !textAt(read(at))) return <Postures {...at} label={label} />;
  if (!NAMED_TYPES.includes(type)) {
    return <Value {...at} boxed label={label} unit={unitOfType(type)} placeholder={type.replace("_", " ")} />;
  }
  if (!isObject(read(at))) return <Reference {...at} {...{ type, label, scope }} />;
  const triple = (key: string, unit: string) =>
    listAt(read(at, key)).length > 0 && (
      <Clause>
        {key}
        {["x", "y", "z"].map((axis, index) => (
          <Value key={axis} {...below(at, key, index)} label={`${label} ${key} ${axis}`} unit={unit} />
        ))}
      </Clause>
    );
  return (
    <>
      <Reference {...below(at, "parent")} {...{ type, label, scope }} fallback="world" />
      {triple("position", "mm")}
      {triple("rpy", "deg")}
      {read(at, "quaternion") && <Fields {...below(at, "quaternion")} label={`${label} quaternion`} />}
    </>
  );
}
