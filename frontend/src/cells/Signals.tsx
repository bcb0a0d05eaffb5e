import { addressOf } from "../documents/drafts";
import { type Editable, edit } from "../documents/editable";
import { Field } from "../documents/Field";
import { getIn, type Json, type JsonObject, listAt, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { FrameChooser } from "../frames/FrameChooser";
import { namesIn } from "../frames/tree";
import classes from "./cells.module.css";
import { named, RemoveButton, Row, Section, Select, SelectRow, TextButton, ValueRow } from "./Form";

/** The cell's digital outputs and inputs, and what drives each input in simulation. */
export function Signals({ cell }: { cell: Editable }) {
  const [outputs, inputs] = [listAt(cell.content, "outputs"), listAt(cell.content, "inputs")];
  const taken = [...outputs.map(String), ...inputs.map((input) => textAt(input, "name"))];
  const add = (list: string, item: Json) => edit(cell, [list], [...listAt(cell.content, list), item]);
  const buttons = (
    <>
      <TextButton onClick={() => add("outputs", freshName("output", taken, "_"))}>Add output</TextButton>
      <TextButton onClick={() => add("inputs", { name: freshName("input", taken, "_") })}>Add input</TextButton>
    </>
  );
  return (
    <Section title="Digital signals" action={buttons}>
      {[...outputs.keys()].map((index) => (
        <Row key={index} label="Output">
          <Field boxed type="name" document={cell} path={["outputs", index]} label={`Name of output ${index + 1}`} />
          <RemoveButton
            label={`Remove output ${index + 1}`}
            onClick={() => edit(cell, ["outputs", index], undefined)}
          />
        </Row>
      ))}
      {[...inputs.keys()].map((index) => (
        <Input key={index} cell={cell} index={index} />
      ))}
    </Section>
  );
}

function Input({ cell, index }: { cell: Editable; index: number }) {
  const input = getIn(cell.content, ["inputs", index]);
  const at = (key: string) => ({ cell, path: ["inputs", index, key] });
  const [outputs, parts] = [listAt(cell.content, "outputs").map(String), namesIn(cell.content, "parts")];
  const causes: Record<string, [string, JsonObject | undefined]> = {
    off: ["Always off", {}],
    value: ["Always on", { value: true }],
    follows: ["Follows an output", outputs[0] ? { follows: outputs[0] } : undefined],
    senses: ["Senses a part", parts[0] ? { senses: parts[0], at: "world", within: "2 mm" } : undefined],
  };
  const cause = Object.keys(causes).find((key) => getIn(input, [key])) ?? "off";
  return (
    <div className={classes.group}>
      <Row label="Input">
        <Field boxed type="name" document={cell} path={at("name").path} label={`Name of input ${index + 1}`} />
        <Select
          label={`What drives input ${index + 1}`}
          value={cause}
          options={Object.entries(causes).flatMap(([key, [words, keys]]) =>
            keys ? [[key, words] as [string, string]] : [],
          )}
          onChange={(key) => edit(cell, ["inputs", index], { name: textAt(input, "name"), ...causes[key]?.[1] })}
        />
        <RemoveButton label={`Remove input ${index + 1}`} onClick={() => edit(cell, ["inputs", index], undefined)} />
      </Row>
      {cause === "follows" && <SelectRow {...at("follows")} label="Follows" options={named(outputs)} />}
      {cause === "senses" && (
        <>
          <SelectRow {...at("senses")} label="Senses" options={named(parts)} />
          <Row label="At">
            <FrameChooser
              label="Where it senses"
              value={textAt(input, "at")}
              field={addressOf(cell.id, at("at").path)}
              onChange={(name) => edit(cell, at("at").path, name)}
            />
          </Row>
          <ValueRow {...at("within")} label="Within" usual="" />
        </>
      )}
      {(cause === "follows" || cause === "senses") && <ValueRow {...at("delay")} label="Delay" usual="0 s" />}
    </div>
  );
}
