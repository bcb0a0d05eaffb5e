import { Button } from "@mantine/core";
import { IconFlipVertical, IconRotate, IconTarget } from "@tabler/icons-react";
import { useState } from "react";
import { MathUtils, Matrix4, Vector3 } from "three";
import { useShown } from "../app/context";
import { complain } from "../app/Notices";
import { Row, Section } from "../cells/Form";
import { MeasureInput } from "../cells/MeasureInput";
import { AXES, PoseRows } from "../cells/PoseRows";
import { addressOf } from "../documents/drafts";
import { contentNow, type Editable, rewrite } from "../documents/editable";
import { Fields } from "../documents/Field";
import { getIn, textAt } from "../documents/json";
import { FrameChooser } from "./FrameChooser";
import { FLIP, reparented, stepped } from "./placing";
import { partToStartOn, snapOn } from "./snapped";
import { lineage, namesIn, partOf } from "./tree";

const SMALL = { size: "compact-xs", variant: "default" } as const;

/** The inspector of one frame of the open cell. */
export function FramePanel({ name }: { name: string }) {
  const { open, scene } = useShown();
  const cell = open.cell?.document;
  const index = namesIn(cell?.content, "frames").indexOf(name);
  if (!cell || index < 0) return null;
  const path = ["frames", index];
  const part = partOf(cell.content, name) ?? partToStartOn(cell.content, name);

  const snap = part && (
    <Button
      {...SMALL}
      leftSection={<IconTarget size={13} />}
      onClick={() => snapOn(cell.content, scene.data?.scene, { part, frame: name })}
    >
      Snap to a feature
    </Button>
  );
  return (
    <>
      <Section title="Pose" action={snap}>
        <Row label="Follows" hint="It moves with this part, frame or tool">
          <FrameChooser
            label="Parent"
            value={textAt(cell.content, ...path, "parent") || "world"}
            field={addressOf(cell.id, [...path, "parent"])}
            accepts={(other) => !lineage(cell.content, other).includes(name)}
            onChange={(other) => rewrite(cell.id, reparented(cell.content, scene.data?.scene, name, other))}
          />
        </Row>
        <PoseRows cell={cell} path={path} />
        {!!getIn(cell.content, [...path, "moves"]) && (
          <Row label="Moves">
            <Fields document={cell} path={[...path, "moves"]} label="Moves" />
          </Row>
        )}
      </Section>
      <Adjust cell={cell} name={name} />
    </>
  );
}

function Adjust({ cell, name }: { cell: Editable; name: string }) {
  const [turn, setTurn] = useState(MathUtils.degToRad(90));
  const [offset, setOffset] = useState(1e-3);

  function move(step: Matrix4) {
    try {
      rewrite(cell.id, stepped(contentNow(cell.id) ?? cell.content, name, step));
    } catch (error) {
      complain("The frame was not moved", error);
    }
  }

  return (
    <Section title="Adjust" note="In the frame's own axes.">
      <Row label="Flip">
        <Button {...SMALL} leftSection={<IconFlipVertical size={13} />} onClick={() => move(FLIP)}>
          Flip z
        </Button>
      </Row>
      <Row label="Turn by">
        <MeasureInput label="Angle to turn by" unit="deg" value={turn} onChange={setTurn} />
        <Button
          {...SMALL}
          leftSection={<IconRotate size={13} />}
          onClick={() => move(new Matrix4().makeRotationZ(turn))}
        >
          Turn about z
        </Button>
      </Row>
      <Row label="Offset by">
        <MeasureInput label="Length to offset by" unit="mm" value={offset} onChange={setOffset} />
        {AXES.map((axis, index) => (
          <Button.Group key={axis}>
            {[-1, 1].map((sign) => (
              <Button
                key={sign}
                {...SMALL}
                px={5}
                aria-label={`Offset by ${sign < 0 ? "−" : "+"}${axis}`}
                onClick={() => move(new Matrix4().makeTranslation(new Vector3().setComponent(index, sign * offset)))}
              >
                {`${sign < 0 ? "−" : "+"}${axis}`}
              </Button>
            ))}
          </Button.Group>
        ))}
      </Row>
    </Section>
  );
}
