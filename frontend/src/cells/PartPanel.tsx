import { Button, Group, Tooltip } from "@mantine/core";
import { IconArrowBarToDown, IconHandGrab, IconRotate2 } from "@tabler/icons-react";
import { Vector3 } from "three";
import { useShown } from "../app/context";
import { addressOf } from "../documents/drafts";
import { type Editable, edit } from "../documents/editable";
import { Field } from "../documents/Field";
import { together } from "../documents/history";
import { getIn, type Json, listAt, textAt } from "../documents/json";
import { FrameChooser } from "../frames/FrameChooser";
import { worldPose } from "../frames/poses";
import { isHeld, isMovable, namesIn } from "../frames/tree";
import classes from "./cells.module.css";
import { useCommands } from "./commands";
import { named, Row, Section, Select, SelectRow, TextButton, Value, ValueRow } from "./Form";
import { canHangOn, heldBy, type Item, pathOf } from "./items";
import { AXES, PoseRows, TripleRow } from "./PoseRows";
import { UNITS } from "./sizes";

interface Props {
  cell: Editable;
  item: Item;
}

const COLOURS = { held: "#f0a23b", fixed: "#7f9cc0" };

/** For each way of turning a part, the direction in the world that comes to point up. */
const TURNS: [string, string, Vector3][] = [
  ["Turn over", "Stand it on its top", new Vector3(0, 0, -1)],
  ["Tip x", "Tip it a quarter turn about the x axis", new Vector3(0, 1, 0)],
  ["Tip y", "Tip it a quarter turn about the y axis", new Vector3(-1, 0, 0)],
];

const MOUNTINGS: Record<string, [string, Json]> = {
  loose: ["Loose: it can be picked up", true],
  spring: ["On a spring", { z: "5 N/mm" }],
  moves: ["On a conveyor or turntable", { velocity: [0, "10 mm/s", 0], spin: [0, 0, 0] }],
};

export function PartPanel({ cell, item }: Props) {
  const { reparent } = useCommands();
  const at = (...keys: (string | number)[]) => ({ cell, path: [...pathOf(item), ...keys] });
  const part = getIn(cell.content, pathOf(item));
  const usualColour = isMovable(cell.content, item.name) ? COLOURS.held : COLOURS.fixed;
  return (
    <>
      <Handling cell={cell} item={item} />
      <Section title="Pose">
        <Row label="Follows" hint="What it hangs on, and moves with">
          <FrameChooser
            label="Parent"
            value={textAt(part, "pose", "parent") || "world"}
            field={addressOf(cell.id, at("pose", "parent").path)}
            accepts={(parent) => canHangOn(cell.content, item.name, parent)}
            onChange={(parent) => reparent(item.name, parent)}
          />
        </Row>
        <PoseRows {...at("pose")} />
      </Section>
      <Section title="Uncertainty" note="How far off its pose it may be, ± on each axis. The robot is never told.">
        <Row label="Each run" hint="Drawn anew for each run">
          <Value {...at("uncertainty", "per_run", "position")} label="Position error in each run" usual="0 mm" />
          <Value {...at("uncertainty", "per_run", "angle")} label="Angle error in each run" usual="0 deg" />
        </Row>
        <Row label="Fixed" hint="The same in every run, like an error of calibration">
          <Value {...at("uncertainty", "fixed", "position")} label="Fixed position error" usual="0 mm" />
          <Value {...at("uncertainty", "fixed", "angle")} label="Fixed angle error" usual="0 deg" />
        </Row>
        <ValueRow
          {...at("uncertainty", "missing")}
          label="Missing"
          usual="0"
          hint="The share of runs, from 0 to 1, in which it is not there at all"
        />
      </Section>
      <Section title="Body">
        {getIn(part, ["box"]) && <TripleRow {...at("box")} label="Size" positive />}
        {getIn(part, ["units"]) && <SelectRow {...at("units")} label="File's units" options={named(UNITS)} />}
        <ValueRow {...at("mass")} label="Mass" usual="20 g" hint="A new part is weighed as if of aluminium" />
        <ValueRow {...at("max_force")} label="Breaks at" usual="no limit" hint="A greater contact force damages it" />
        <ValueRow cell={cell} path={["friction"]} label="Friction" usual="0.3" hint="Of every contact in the cell" />
        <Row label="Colour">
          <input
            type="color"
            className={classes.colour}
            aria-label="Colour"
            data-field={addressOf(cell.id, at("colour").path)}
            value={/^#[0-9a-f]{6}$/i.exec(textAt(part, "colour"))?.[0] ?? usualColour}
            onChange={({ target }) => edit(cell, at("colour").path, target.value)}
          />
        </Row>
        <Mounting cell={cell} item={item} />
      </Section>
    </>
  );
}

/** Into a tool, onto the table, or another way up. */
function Handling({ cell, item: { name } }: Props) {
  const { hold, putDown, isBusy } = useCommands();
  const scene = useShown().scene.data?.scene;
  const held = isHeld(cell.content, name);
  const X_WP = scene && worldPose(scene, name);
  const common = { size: "compact-xs", h: 26, variant: "default", disabled: isBusy };
  const stand = (up: Vector3) => X_WP && putDown(name, up.clone().transformDirection(X_WP.clone().invert()).toArray());
  return (
    <Group gap={6} px={12} pb={10}>
      {namesIn(cell.content, "tools").map((tool) => {
        const [other] = heldBy(cell.content, tool);
        const hint =
          other === name
            ? "Work out the grasp again, clear of the part that it goes into"
            : `The end that faces down will lead.${other ? ` ${other} goes on the table.` : ""}`;
        return (
          <Tooltip key={tool} label={hint}>
            <Button
              {...common}
              variant={other ? "default" : "light"}
              leftSection={<IconHandGrab size={14} />}
              onClick={() => hold(name, tool)}
            >
              {other === name ? "Grasp anew" : `Hold in ${tool}`}
            </Button>
          </Tooltip>
        );
      })}
      <Button {...common} leftSection={<IconArrowBarToDown size={14} />} onClick={() => stand(new Vector3(0, 0, 1))}>
        Put on table
      </Button>
      {!held && (
        <Button.Group>
          {TURNS.map(([title, hint, up], index) => (
            <Tooltip key={title} label={hint}>
              <Button {...common} leftSection={index === 0 && <IconRotate2 size={14} />} onClick={() => stand(up)}>
                {title}
              </Button>
            </Tooltip>
          ))}
        </Button.Group>
      )}
    </Group>
  );
}

function Mounting({ cell, item }: Props) {
  const path = pathOf(item);
  const given = Object.keys(MOUNTINGS).filter((key) => getIn(cell.content, [...path, key]));
  if (given.length === 0 && isHeld(cell.content, item.name)) return null;
  function choose(chosen: string) {
    together(() => {
      for (const [key, [, value]] of Object.entries(MOUNTINGS))
        edit(cell, [...path, key], key === chosen ? value : undefined);
    });
  }
  const options = Object.entries(MOUNTINGS).map(([key, [words]]): [string, string] => [key, words]);
  return (
    <>
      <Row label="Mounting">
        <Select
          label="Mounting"
          value={given[0] ?? ""}
          field={addressOf(cell.id, [...path, given[0] ?? "loose"])}
          options={[["", "Fixed"], ...options]}
          onChange={choose}
        />
      </Row>
      {given.includes("spring") &&
        ["", "r"].map((turn) => (
          <Row key={turn} label={turn ? "About x y z" : "Along x y z"} hint="The stiffness. An empty one is rigid.">
            {AXES.map((axis) => (
              <Value
                key={axis}
                cell={cell}
                path={[...path, "spring", turn + axis]}
                label={`Spring ${turn}${axis}`}
                usual="rigid"
              />
            ))}
          </Row>
        ))}
      {given.includes("moves") && (
        <>
          <Rates cell={cell} item={item} name="velocity" label="Velocity" />
          <Rates cell={cell} item={item} name="spin" label="Spin" />
        </>
      )}
    </>
  );
}

function Rates({ cell, item, name, label }: Props & { name: string; label: string }) {
  const path = [...pathOf(item), "moves", name];
  return (
    <Row label={label} hint="x, y and z, in its parent's axes">
      {listAt(cell.content, ...path).length === AXES.length ? (
        AXES.map((axis, index) => (
          <Field key={axis} boxed document={cell} path={[...path, index]} label={`${label} ${axis}`} />
        ))
      ) : (
        <TextButton onClick={() => edit(cell, path, [0, 0, 0])}>Add</TextButton>
      )}
    </Row>
  );
}
