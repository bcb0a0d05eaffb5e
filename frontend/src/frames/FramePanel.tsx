import { Button, TextInput } from "@mantine/core";
import { IconFlipVertical, IconRotate } from "@tabler/icons-react";
import { useState } from "react";
import { Matrix4, Vector3 } from "three";
import { useShown } from "../app/context";
import { complain } from "../app/Notices";
import { addressOf } from "../documents/drafts";
import { type Editable, rewrite } from "../documents/editable";
import { Fields } from "../documents/Field";
import { getIn, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { FrameChooser } from "./FrameChooser";
import classes from "./frames.module.css";
import { FLIP, reparented, stepped } from "./placing";
import { quantityOf } from "./quantities";
import { NameRow, Row, Triple } from "./Rows";
import { renameEverywhere } from "./renaming";
import { lineage, namesIn } from "./tree";

const SMALL = { size: "compact-xs", h: 26, variant: "default" } as const;

/** The inspector of one frame of the open cell. */
export function FramePanel({ name }: { name: string }) {
  const { open, scene } = useShown();
  const cell = open.cell?.document;
  const index = namesIn(cell?.content, "frames").indexOf(name);
  if (!cell || index < 0) return null;
  const path = ["frames", index];
  const parent = textAt(cell.content, ...path, "parent") || "world";
  const has = (key: string) => !!getIn(cell.content, [...path, key]);

  return (
    <section className={classes.panel} aria-label={`Frame ${name}`}>
      <h3>Frame</h3>
      <NameRow
        key={index}
        cell={cell}
        path={[...path, "name"]}
        name={name}
        rename={(to) => renameEverywhere(cell.id, name, to)}
      />
      <Row label="Follows">
        <FrameChooser
          label="Parent"
          value={parent}
          field={addressOf(cell.id, [...path, "parent"])}
          accepts={(other) => !lineage(cell.content, other).includes(name)}
          onChange={(other) => rewrite(cell.id, reparented(cell.content, scene.data?.scene, name, other))}
        />
      </Row>
      <h4>Adjust, in its own axes</h4>
      <Adjust cell={cell} name={name} />
      <h4>Pose in its parent</h4>
      <Triple cell={cell} path={[...path, "position"]} label="Position" />
      {has("quaternion") ? (
        <Row label="Quaternion">
          <Fields document={cell} path={[...path, "quaternion"]} label="Quaternion" />
        </Row>
      ) : (
        <Triple cell={cell} path={[...path, "rpy"]} label="Rotation" />
      )}
      {has("moves") && (
        <Row label="Moves">
          <Fields document={cell} path={[...path, "moves"]} label="Moves" />
        </Row>
      )}
      <StrayProblems document={cell} path={path} />
    </section>
  );
}

function Adjust({ cell, name }: { cell: Editable; name: string }) {
  const [angle, setAngle] = useState("90 deg");
  const [length, setLength] = useState("1 mm");
  const withUnit = (text: string, unit: string) => quantityOf(/^[-+\d.\s]+$/.test(text) ? `${text} ${unit}` : text);
  const [turn, offset] = [withUnit(angle, "deg"), withUnit(length, "mm")];

  function move(step: Matrix4) {
    try {
      rewrite(cell.id, stepped(cell.content, name, step));
    } catch (error) {
      complain("The frame was not moved", error);
    }
  }

  return (
    <>
      <Row label="Flip">
        <Button {...SMALL} leftSection={<IconFlipVertical size={14} />} onClick={() => move(FLIP)}>
          Flip z
        </Button>
      </Row>
      <Row label="Turn">
        <TextInput
          size="xs"
          w={84}
          aria-label="Angle to turn by"
          value={angle}
          error={!Number.isFinite(turn)}
          onChange={({ target }) => setAngle(target.value)}
        />
        <Button
          {...SMALL}
          leftSection={<IconRotate size={14} />}
          disabled={!Number.isFinite(turn)}
          onClick={() => move(new Matrix4().makeRotationZ(turn))}
        >
          Turn about z
        </Button>
      </Row>
      <Row label="Offset">
        <TextInput
          size="xs"
          w={84}
          aria-label="Length to offset by"
          value={length}
          error={!Number.isFinite(offset)}
          onChange={({ target }) => setLength(target.value)}
        />
        {["x", "y", "z"].map((axis, index) => (
          <Button.Group key={axis}>
            {[-1, 1].map((sign) => (
              <Button
                key={sign}
                {...SMALL}
                px={5}
                aria-label={`Offset along ${sign < 0 ? "minus " : ""}${axis}`}
                disabled={!Number.isFinite(offset)}
                onClick={() => move(new Matrix4().makeTranslation(new Vector3().setComponent(index, sign * offset)))}
              >
                {sign < 0 ? "−" : "+"}
                {axis}
              </Button>
            ))}
          </Button.Group>
        ))}
      </Row>
      {!Number.isFinite(turn + offset) && (
        <p className={classes.note}>Write a number and a unit, as 90 deg or 0.5 mm.</p>
      )}
    </>
  );
}
