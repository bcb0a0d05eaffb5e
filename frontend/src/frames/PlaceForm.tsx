import { Button, Checkbox } from "@mantine/core";
import { useState } from "react";
import { setParams } from "../app/addresses";
import { useShown } from "../app/context";
import { Row } from "../cells/Form";
import { type Editable, rewrite } from "../documents/editable";
import { Form } from "./Form";
import { FrameChooser } from "./FrameChooser";
import { mated } from "./placing";
import { lineage, partOf } from "./tree";

/** Mates two frames to place a part. */
export function PlaceForm({ cell, selected, onClose }: { cell: Editable; selected: string; onClose: () => void }) {
  const scene = useShown().scene.data?.scene;
  const [frame, setFrame] = useState(partOf(cell.content, selected) ? selected : "");
  const [target, setTarget] = useState("");
  const [flipped, setFlipped] = useState(true);
  const [problem, setProblem] = useState<string>();
  const part = partOf(cell.content, frame);

  function place() {
    if (!scene) return;
    try {
      rewrite(cell.id, mated(cell.content, scene, frame, target, flipped));
      setParams({ item: part, mate: undefined });
      onClose();
    } catch (error) {
      setProblem((error as Error).message);
    }
  }

  const action = (
    <Button size="compact-xs" h={26} disabled={!frame || !target || !scene} onClick={place}>
      Place the part
    </Button>
  );
  return (
    <Form
      title="Place a part"
      note="The part moves until its frame lies on the other."
      problem={problem}
      action={action}
      onClose={onClose}
    >
      <Row label="Put">
        <FrameChooser
          label="Frame on the part"
          value={frame}
          accepts={(name) => !!partOf(cell.content, name)}
          onChange={setFrame}
        />
      </Row>
      <Row label="On">
        <FrameChooser
          label="Frame to put it on"
          value={target}
          accepts={(name) => !lineage(cell.content, name).includes(part ?? "")}
          onChange={setTarget}
        />
      </Row>
      <Checkbox
        size="xs"
        label="Face to face: the z axes point at each other"
        checked={flipped}
        onChange={({ target }) => setFlipped(target.checked)}
      />
    </Form>
  );
}
