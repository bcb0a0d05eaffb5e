/** What holds a mate's part once it is home: a twist, a thread, latches or an interference. */

import cells from "../cells/cells.module.css";
import { RemoveButton, Row, Section, Select, SelectRow, TextButton } from "../cells/Form";
import { TripleRow } from "../cells/PoseRows";
import { Flag } from "../documents/Choices";
import { addressOf } from "../documents/drafts";
import { type Editable, edit } from "../documents/editable";
import { Field } from "../documents/Field";
import { getIn, listAt, type Path } from "../documents/json";
import { FASTENINGS, type Fastening, fasteningOf, nextLatch, withFastening } from "./fastenings";
import classes from "./frames.module.css";

/** The key, its label, what applies without it (nothing, if it is required), and what it means. */
type Value = readonly [key: string, label: string, usual: string, meaning: string];

const VALUES: Record<Fastening, Value[]> = {
  twist: [
    ["angle", "Angle", "", "turn about z to get home"],
    ["advance", "Advance", "0 mm", "deeper as it turns"],
  ],
  thread: [
    ["diameter", "Diameter", "", "22 mm for M22"],
    ["pitch", "Pitch", "", "advance in a turn"],
    ["tight", "Tight at", "", "torque to tighten to"],
    ["tightening", "Tightening", "60 deg", "turn from touching to tight"],
    ["strips", "Strips at", "3 × tight", "torque that ruins it"],
    ["slips", "Slips at", "never", "torque at which the fingers slip"],
  ],
  latches: [
    ["facing", "Facing", "", "turn about z from x"],
    ["length", "Length", "", "from the root to the ramp's top"],
    ["width", "Width", "", "of the beam"],
    ["thickness", "Thickness", "", "the way that it bends"],
    ["overhang", "Overhang", "", "how far it must bend"],
    ["ramp", "Ramp", "30 deg", "from the mate's axis"],
    ["land", "Land", "0.2 mm", "flat behind the ramp"],
    ["modulus", "Modulus", "2.3 GPa", "of elasticity"],
  ],
  interference: [["force", "Force", "", "to press it fully home"]],
};

interface At {
  cell: Editable;
  path: Path;
}

export function ValueRows({ cell, path, values, of = "" }: At & { values: readonly Value[]; of?: string }) {
  return values.map(([key, label, usual, meaning]) => (
    <Row key={key} label={label}>
      <Field
        boxed
        document={cell}
        path={[...path, key]}
        label={label + of}
        type={usual ? "optional" : "quantity"}
        placeholder={usual}
      />
      <span className={classes.note}>{meaning}</span>
    </Row>
  ));
}

export function FasteningSection({ cell, path }: At) {
  const mate = getIn(cell.content, path) ?? {};
  const kind = fasteningOf(mate);
  const latches = listAt(mate, "latches");
  const addLatch = () => edit(cell, [...path, "latches"], [...latches, nextLatch(latches.at(-1))]);
  return (
    <Section title="Fastening" action={kind === "latches" && <TextButton onClick={addLatch}>Add a latch</TextButton>}>
      <Row label="The part" hint="One that only passes through, as it does a fixture, is not judged at the end">
        <Flag
          document={cell}
          path={[...path, "temporary"]}
          label="Temporary"
          words={["stays there", "only passes through"]}
        />
      </Row>
      <Row label="Held by">
        <Select
          label="Held by"
          value={kind ?? ""}
          field={addressOf(cell.id, [...path, kind ?? "twist"])}
          options={[["", "Its walls alone"], ...Object.entries(FASTENINGS)]}
          onChange={(chosen) => edit(cell, path, withFastening(mate, (chosen || undefined) as Fastening | undefined))}
        />
      </Row>
      {kind && kind !== "latches" && <ValueRows cell={cell} path={[...path, kind]} values={VALUES[kind]} />}
      {kind === "thread" && (
        <SelectRow
          cell={cell}
          path={[...path, "thread", "hand"]}
          label="Hand"
          options={[
            ["right", "Right"],
            ["left", "Left"],
          ]}
        />
      )}
      {[...latches.keys()].map((index) => (
        <Latch
          key={index}
          cell={cell}
          path={[...path, "latches", index]}
          number={index + 1}
          isOnly={latches.length === 1}
        />
      ))}
    </Section>
  );
}

function Latch({ cell, path, number, isOnly }: At & { number: number; isOnly: boolean }) {
  return (
    <fieldset className={`${cells.group} ${classes.latch}`} aria-label={`Latch ${number}`}>
      <header>
        <b>Latch {number}</b>
        <RemoveButton
          label={`Remove latch ${number}`}
          onClick={() => edit(cell, isOnly ? path.slice(0, -1) : path, undefined)}
        />
      </header>
      <SelectRow
        cell={cell}
        path={[...path, "side"]}
        label="Grows from"
        options={[
          ["fixed", "The fixed part"],
          ["moving", "The moving part"],
        ]}
      />
      <TripleRow
        cell={cell}
        path={[...path, "position"]}
        label="Hook at"
        hint="Its holding face on the other part's wall, in the mate's fixed frame"
      />
      <ValueRows cell={cell} path={path} values={VALUES.latches} />
      <Row label="Simulated" hint="A broken one is left out, unknown to the program: for trying whether a task notices">
        <Flag document={cell} path={[...path, "broken"]} label="Broken" words={["whole", "broken"]} />
      </Row>
    </fieldset>
  );
}
