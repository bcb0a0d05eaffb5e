import { Radio } from "@mantine/core";
import { IconRobot } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { setParams } from "../app/addresses";
import { useShown } from "../app/context";
import { Flag } from "../documents/Choices";
import { addressOf } from "../documents/drafts";
import { type Editable, edit, rewrite } from "../documents/editable";
import { Field } from "../documents/Field";
import { together } from "../documents/history";
import { getIn, listAt, textAt } from "../documents/json";
import { listQuery } from "../documents/stored";
import { FrameChooser } from "../frames/FrameChooser";
import { withPose, worldPose } from "../frames/poses";
import { isHeld, isMovable, namesIn } from "../frames/tree";
import classes from "./cells.module.css";
import { named, RemoveButton, Row, Section, Select, SelectRow, TextButton, Value, ValueRow } from "./Form";
import { PoseRows } from "./PoseRows";
import { withRobot } from "./robot";
import { Signals } from "./Signals";

const FORCE_SOURCES: [string, string][] = [
  ["wrist", "Six-axis sensor at the wrist"],
  ["fixture", "Six-axis sensor under a fixture"],
];

/** What belongs to the cell as a whole. */
export function CellPanel({ cell }: { cell: Editable }) {
  const at = (...path: string[]) => ({ cell, path });
  return (
    <>
      <Robot cell={cell} />
      <Starts cell={cell} />
      <Section title="Force source">
        <ForceSource cell={cell} />
        <Row label="Noise" hint="RMS, on each axis">
          <Value {...at("force_source", "force_noise")} label="Force noise" usual="0.05 N" />
          <Value {...at("force_source", "torque_noise")} label="Torque noise" usual="0.002 N*m" />
        </Row>
        <Row label="Bias" hint="Each axis is off by up to this, anew in each run">
          <Value {...at("force_source", "force_bias")} label="Force bias" usual="2 N" />
          <Value {...at("force_source", "torque_bias")} label="Torque bias" usual="0.1 N*m" />
        </Row>
      </Section>
      <Section title="Simulation">
        <ValueRow {...at("friction")} label="Friction" usual="0.3" hint="Of every contact" />
        <ValueRow {...at("seed")} label="Seed" usual="0" hint="Decides the errors that stay the same in every run" />
        <Row label="At the end" hint="Whether a part that an arm still holds counts as assembled">
          <Flag
            document={cell}
            path={["ends_released"]}
            label="Parts must be released"
            words={["parts may be held", "parts must be released"]}
          />
        </Row>
      </Section>
      <Signals cell={cell} />
    </>
  );
}

function ForceSource({ cell }: { cell: Editable }) {
  const [type, under] = [
    ["force_source", "type"],
    ["force_source", "under"],
  ];
  const source = textAt(cell.content, ...type) || "wrist";
  const fixed = namesIn(cell.content, "parts").filter((part) => !isMovable(cell.content, part));
  function choose(chosen: string) {
    together(() => {
      edit(cell, type, chosen);
      if (chosen !== "fixture") edit(cell, under, undefined);
    });
  }
  return (
    <>
      <Row label="Source">
        <Select
          label="Source"
          value={source}
          options={FORCE_SOURCES}
          field={addressOf(cell.id, type)}
          onChange={choose}
        />
      </Row>
      {source === "fixture" && (
        <SelectRow
          cell={cell}
          path={under}
          label="Under"
          options={[["", "The first that a mate goes into"], ...named(fixed)]}
        />
      )}
    </>
  );
}

export function CellHeader({ cell }: { cell: Editable }) {
  return (
    <header className={classes.header}>
      <IconRobot size={18} stroke={1.7} color="var(--accent)" />
      <h2>{cell.id.name}</h2>
      <small>cell</small>
      <div className={classes.description}>
        <Field
          document={cell}
          path={["description"]}
          type="name"
          label="Description"
          placeholder="Describe this cell"
        />
      </div>
    </header>
  );
}

function Robot({ cell }: { cell: Editable }) {
  const { data: robots, error } = useQuery(listQuery("robot"));
  const scene = useShown().scene.data?.scene;
  const model = textAt(cell.content, "robot", "model");
  const at = (key: string) => ({ cell, path: ["robot", key] });
  const X_WB = scene && worldPose(scene, "base");
  return (
    <Section title="Robot">
      <Radio.Group
        labelProps={{ display: "none" }}
        label="Robot"
        error={error?.message}
        value={model}
        onChange={(chosen) => rewrite(cell.id, withRobot(cell.content, cell.base.content, chosen))}
      >
        <div className={classes.robots}>
          {robots?.map(({ name }) => (
            <Radio.Card
              key={name}
              value={name}
              className={classes.robot}
              data-field={addressOf(cell.id, ["robot", "model"])}
            >
              <b>{name}</b>
            </Radio.Card>
          ))}
        </div>
      </Radio.Group>
      <p className={classes.note}>{robots?.find(({ name }) => name === model)?.description}</p>
      <Row label="Base">
        {getIn(cell.content, ["robot", "base"]) ? (
          <>
            Placed in the world
            <RemoveButton
              label="Stand it at its own workplace"
              onClick={() => edit(cell, ["robot", "base"], undefined)}
            />
          </>
        ) : (
          <>
            At its own workplace
            {X_WB && <TextButton onClick={() => edit(cell, ["robot", "base"], withPose({}, X_WB))}>Move</TextButton>}
          </>
        )}
      </Row>
      {getIn(cell.content, ["robot", "base"]) && <PoseRows {...at("base")} />}
      <ValueRow {...at("delay")} label="Delay" usual="8 ms" hint="From a command to the reading that shows it" />
      <Row label="Stiffness" hint="At the tool point: along an axis, and about one">
        <Value {...at("stiffness")} label="Stiffness" usual="its own" />
        <Value {...at("angular_stiffness")} label="Angular stiffness" usual="its own" />
      </Row>
    </Section>
  );
}

function Starts({ cell }: { cell: Editable }) {
  const starts = listAt(cell.content, "start");
  return (
    <Section
      title="Start pose"
      note={starts.length > 0 ? undefined : "The arm starts at its home pose."}
      action={<TextButton onClick={() => setParams({ dock: "jog" })}>Jog and teach</TextButton>}
    >
      {[...starts.entries()].map(([index, start]) => (
        <div key={index} className={classes.group}>
          <Row label="Puts">
            <FrameChooser
              label="Frame that the arm carries"
              value={textAt(start, "tool") || "tool"}
              field={addressOf(cell.id, ["start", index, "tool"])}
              accepts={(name) => isHeld(cell.content, name)}
              onChange={(name) => edit(cell, ["start", index, "tool"], name)}
            />
            <RemoveButton
              label="Start at the home pose"
              onClick={() => edit(cell, starts.length > 1 ? ["start", index] : ["start"], undefined)}
            />
          </Row>
          <Row label="Relative to">
            <FrameChooser
              label="Frame that it starts by"
              value={textAt(start, "pose", "parent") || "world"}
              field={addressOf(cell.id, ["start", index, "pose", "parent"])}
              onChange={(name) => edit(cell, ["start", index, "pose", "parent"], name)}
            />
          </Row>
          <PoseRows cell={cell} path={["start", index, "pose"]} />
        </div>
      ))}
    </Section>
  );
}
