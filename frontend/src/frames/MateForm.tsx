import { Button, Checkbox } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Row } from "../cells/Form";
import { select } from "../cells/selection";
import { contentNow, type Editable, rewrite } from "../documents/editable";
import { listAt } from "../documents/json";
import { freshName } from "../documents/names";
import { lookAt } from "../viewer/looking";
import { Form } from "./Form";
import { FrameChooser } from "./FrameChooser";
import { canMove, canReceive, likelyFrames, type Measured, measure, withMeasured, withStart } from "./mating";
import { isHeld, namesIn, partOf } from "./tree";

/** Says that one part goes into another. */
export function MateForm({ cell, selected, onClose }: { cell: Editable; selected: string; onClose: () => void }) {
  const [{ moving, fixed }, setFrames] = useState(() => likelyFrames(cell.content, selected));
  const [starts, setStarts] = useState(listAt(cell.content, "mates").length === 0);
  const [refusal, setRefusal] = useState<string>();
  const measuring = useMutation({ mutationFn: () => measure(cell.content, moving, fixed) });
  const frames = namesIn(cell.content, "frames");

  function add(measured: Measured) {
    const now = contentNow(cell.id) ?? cell.content;
    const [mates, name] = [listAt(now, "mates"), freshName("seat", namesIn(now, "mates"))];
    try {
      const mated = withMeasured({ ...now, mates: [...mates, { name, moving, fixed }] }, mates.length, measured);
      rewrite(cell.id, starts ? withStart(mated, moving, fixed) : mated);
      select({ mate: name });
      lookAt([partOf(now, fixed) ?? fixed, fixed], 20);
      onClose();
    } catch (error) {
      setRefusal((error as Error).message);
    }
  }

  function choose(frames: { moving: string; fixed: string }) {
    measuring.reset();
    setRefusal(undefined);
    setFrames(frames);
  }

  const note = !namesIn(cell.content, "parts").some((part) => canMove(cell.content, part))
    ? "No part can move yet. Select one, and put it in the gripper."
    : !frames.some((name) => canMove(cell.content, name))
      ? "First use Add frame on the end of the held part."
      : !frames.some((name) => canReceive(cell.content, moving, name))
        ? "First use Add frame on the hole that it goes into."
        : "Depth, clearance, play and symmetry are measured on the two parts.";
  const action = (
    <Button
      size="compact-xs"
      h={26}
      disabled={!moving || !fixed}
      loading={measuring.isPending}
      onClick={() => measuring.mutate(undefined, { onSuccess: add })}
    >
      Measure and add
    </Button>
  );
  return (
    <Form
      title="Add a mate"
      note={note}
      problem={refusal ?? measuring.error?.message}
      action={action}
      onClose={onClose}
    >
      <Row label="This end">
        <FrameChooser
          label="Frame on the held part"
          value={moving}
          accepts={(name) => frames.includes(name) && canMove(cell.content, name)}
          onChange={(moving) => choose({ moving, fixed })}
        />
      </Row>
      <Row label="Goes into">
        <FrameChooser
          label="Frame at the mouth"
          value={fixed}
          accepts={(name) => frames.includes(name) && canReceive(cell.content, moving, name)}
          onChange={(fixed) => choose({ moving, fixed })}
        />
      </Row>
      {isHeld(cell.content, moving) && (
        <Checkbox
          size="xs"
          label="The arm starts with it above the mouth"
          checked={starts}
          onChange={({ target }) => setStarts(target.checked)}
        />
      )}
    </Form>
  );
}
