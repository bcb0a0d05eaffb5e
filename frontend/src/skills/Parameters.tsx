/** A skill's parameters: their values in one use, and their declarations. */

import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { useSought } from "../app/reveal";
import { addressOf } from "../documents/drafts";
import { entriesAt, getIn, type JsonObject, setIn, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { freshIdentifier, identifierProblem, NAMED_TYPES } from "./expressions";
import { AddMenu, Choose, focusSoon } from "./inputs/controls";
import { NameBox } from "./inputs/NameBox";
import { Value } from "./inputs/Value";
import { inWords } from "./laws";
import { ParameterField } from "./ParameterField";
import { usePanel } from "./panel";
import { change, removeParameter, renameParameter } from "./parameters";
import { UNITS, unitOfType, withUnit } from "./quantities";
import { below, Row } from "./rows/Row";
import classes from "./skills.module.css";
import type { Use } from "./usage";

const TYPES = [...NAMED_TYPES, "path", ...Object.keys(UNITS)];

export function Parameters({ use }: { use: Use }) {
  const { skill } = use;
  const [opened, setOpened] = useState<string>();
  const sought = useSought();
  useEffect(() => {
    if (sought?.id.name === skill.id.name && sought.path[0] === "parameters") setOpened(String(sought.path[1]));
  }, [sought, skill.id.name]);

  const entries = [...entriesAt(skill.content, "parameters"), ...entriesAt(use.caller.content, ...use.path, "with")];
  const names = [...new Set(entries.map(([name]) => name))];

  function add(type: string) {
    const name = freshIdentifier(skill.content, `new_${type}`);
    const declared: JsonObject = NAMED_TYPES.includes(type)
      ? { type }
      : { type, default: type === "path" ? [] : withUnit("1", unitOfType(type)) };
    change(skill, (content) => setIn(content, ["parameters", name], declared));
    setOpened(name);
    focusSoon({ document: skill, path: ["parameters", name] });
  }

  return (
    <>
      <About use={use} />
      <ul className={classes.list} aria-label={`Parameters of ${skill.id.name}`}>
        {names.map((name) => {
          const declared = getIn(skill.content, ["parameters", name]);
          const Chevron = opened === name ? IconChevronDown : IconChevronRight;
          const opener = (
            <button
              type="button"
              className={classes.more}
              aria-expanded={opened === name}
              onClick={() => setOpened(opened === name ? undefined : name)}
            >
              <Chevron size={12} />
              <code>{name}</code>
            </button>
          );
          return (
            <li key={name}>
              <ParameterField use={use} name={name} title={declared ? opener : undefined} />
              {declared && opened === name ? (
                <Declaration use={use} name={name} onRenamed={setOpened} />
              ) : (
                textAt(declared, "description") && <p>{textAt(declared, "description")}</p>
              )}
              <StrayProblems document={skill} path={["parameters", name]} />
            </li>
          );
        })}
        <li>
          {names.length === 0 && (
            <p>A parameter lets each task give its own value. Add one here, or from any number on a card.</p>
          )}
          <AddMenu
            label="Add a parameter"
            offers={TYPES.map((type) => ({ words: inWords(type), take: () => add(type) }))}
          >
            Add a parameter
          </AddMenu>
        </li>
      </ul>
    </>
  );
}

function Declaration({
  use: { skill },
  name,
  onRenamed,
}: {
  use: Use;
  name: string;
  onRenamed: (name: string) => void;
}) {
  const { open } = usePanel();
  const at = { document: skill, path: ["parameters", name] };
  const type = textAt(skill.content, ...at.path, "type");
  const [unit, isNamed] = [unitOfType(type), NAMED_TYPES.includes(type)];
  const value = (key: string) => (
    <Value {...below(at, key)} label={`${name} ${key}`} unit={unit} prose={isNamed} optional placeholder="none" />
  );
  return (
    <div className={classes.declaration}>
      <Row title="Name">
        <NameBox
          name={name}
          label={`name of ${name}`}
          address={addressOf(skill.id, at.path)}
          problemOf={(to) => identifierProblem(skill.content, to)}
          onRename={(to) => {
            renameParameter(open, skill, name, to);
            onRenamed(to);
          }}
        />
        <Choose
          {...below(at, "type")}
          label={`${name} type`}
          options={TYPES.map((value) => ({ value, words: inWords(value) }))}
        />
        <button type="button" className={classes.danger} onClick={() => removeParameter(open, skill, name)}>
          Delete
        </button>
      </Row>
      {type !== "path" && <Row title="Default">{value("default")}</Row>}
      {!isNamed && type !== "path" && (
        <Row title="Range">
          {value("min")} to {value("max")}
        </Row>
      )}
      <Row title="About">
        <Value {...below(at, "description")} label={`${name} description`} prose optional placeholder="What it means" />
      </Row>
    </div>
  );
}

function About({ use: { skill } }: { use: Use }) {
  const at = (...path: (string | number)[]) => ({ document: skill, path });
  return (
    <div className={classes.about}>
      <Row title="About">
        <Value {...at("description")} label="skill description" prose optional placeholder="What the skill does" />
      </Row>
    </div>
  );
}
