/** What an action does besides moving: gripper, outputs, sensor and operator. */

import { Flag } from "../../documents/Choices";
import { together } from "../../documents/history";
import { entriesAt, isObject, listAt, setIn, textAt } from "../../documents/json";
import { freshName } from "../../documents/names";
import { renameKey } from "../expressions";
import { AddButton, drop, put, Remove, Select } from "../inputs/controls";
import { NameBox } from "../inputs/NameBox";
import { Reference } from "../inputs/Reference";
import { Value } from "../inputs/Value";
import { renameOutcomeIn, spellingProblem } from "../operations";
import { useCard } from "../panel";
import { change } from "../parameters";
import { below, Clause, Row, type RowProps, read } from "./Row";

const GRIPS = [
  { value: "close", words: "Close" },
  { value: "open", words: "Open" },
  { value: "width", words: "To a width of" },
  { value: "uncouple", words: "Leave the tool in its stand" },
  { value: "couple", words: "Couple the tool in the stand" },
];

export function Gripper(at: RowProps) {
  const hasWidth = isObject(read(at));
  return (
    <Row title="Gripper" removes={[at, "the grip"]}>
      <Select
        strong
        label="gripper"
        value={hasWidth ? "width" : textAt(read(at))}
        options={GRIPS}
        onChoose={(grip) => put(at, grip === "width" ? { width: "20 mm" } : grip)}
      />
      {hasWidth && (
        <>
          <Value {...below(at, "width")} label="gripper width" unit="mm" />
          <Clause>
            holding
            <Value {...below(at, "payload")} label="payload" unit="kg" optional placeholder="default" />
          </Clause>
        </>
      )}
    </Row>
  );
}

export function Outputs(outputs: RowProps) {
  const { use } = useCard();
  const names = entriesAt(read(outputs)).map(([name]) => name);
  const chooser = (name: string, write: (to: string) => void) => (
    <Reference
      {...outputs}
      type="output"
      label={name ? `output ${name} name` : "output"}
      scope={use}
      own={{ name, write }}
    />
  );
  const add = (name: string) => change(outputs.document, (content) => setIn(content, [...outputs.path, name], true));
  const rename = (name: string) => (to: string) =>
    change(outputs.document, (content) => renameKey(content, [...outputs.path], name, to));
  return (
    <Row title="Switch" removes={[outputs, "the outputs"]}>
      {names.map((name) => (
        <Clause key={name}>
          {chooser(name, rename(name))}
          <Flag {...below(outputs, name)} label={`output ${name}`} words={["off", "on"]} />
          {names.length > 1 && <Remove what={`output ${name}`} onClick={() => drop(below(outputs, name))} />}
        </Clause>
      ))}
      <Clause>
        {names.length > 0 && "and"}
        {chooser("", add)}
      </Clause>
    </Row>
  );
}

export function Tare(at: RowProps) {
  return (
    <Row title="Tare" removes={[at, "the tare"]}>
      {read(at) ? "Zero the force sensor first" : "No"}
    </Row>
  );
}

export function Prompt(at: RowProps) {
  const list = below(at, "choices");
  const written = listAt(read(list)).map(String);
  const choices = written.length > 0 ? written : ["continue"];
  const write = (changed: string[]) => change(at.document, (content) => setIn(content, list.path, changed));

  function rename(index: number, to: string) {
    together(() => {
      write(choices.with(index, to));
      change(at.document, (content) => renameOutcomeIn(content, at.path.slice(0, -1), choices[index] ?? "", to));
    });
  }

  return (
    <>
      <Row title="Ask" removes={[at, "the prompt"]}>
        <Value {...below(at, "text")} label="prompt text" prose />
      </Row>
      <Row title="Choices">
        {choices.map((choice, index) => (
          <Clause key={choice}>
            <NameBox
              name={choice}
              label={`choice ${index + 1}`}
              problemOf={(name) => spellingProblem(name, choices)}
              onRename={(to) => rename(index, to)}
            />
            {choices.length > 1 && (
              <Remove what={`choice ${choice}`} onClick={() => write(choices.toSpliced(index, 1))} />
            )}
          </Clause>
        ))}
        <AddButton label="Add a choice" onClick={() => write([...choices, freshName("cancel", choices)])} />
      </Row>
    </>
  );
}
