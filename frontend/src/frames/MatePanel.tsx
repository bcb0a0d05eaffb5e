import { Button, MultiSelect } from "@mantine/core";
import { IconArrowBarToDown, IconRulerMeasure } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useShown } from "../app/context";
import { Row, Section } from "../cells/Form";
import { addressOf } from "../documents/drafts";
import { contentNow, type Editable, edit, rewrite } from "../documents/editable";
import { getIn, listAt, textAt } from "../documents/json";
import { FasteningSection, ValueRows } from "./Fastening";
import { FrameChooser } from "./FrameChooser";
import { fasteningOf } from "./fastenings";
import classes from "./frames.module.css";
import { canMove, canReceive, isTurned, measure, useMeasured, withMeasured, withStart } from "./mating";
import { isHeld, namesIn, partOf } from "./tree";

const VALUES = [
  ["depth", "Depth", "", "from the mouth to the seat"],
  ["clearance", "Clearance", "", "least gap between the walls"],
  ["play", "Play", "clearance", "furthest sideways shift"],
  ["symmetry", "Symmetry", "0", "like seats in a turn; 0 if round"],
  ["spin_play", "Spin play", "0", "turn either way when seated"],
  ["span", "Span", "0", "x of a second pin, if any"],
] as const;

/** The inspector of one of the open cell's `mates`. */
export function MatePanel({ name }: { name: string }) {
  const cell = useShown().open.cell?.document;
  const index = namesIn(cell?.content, "mates").indexOf(name);
  return cell && index >= 0 ? <Mate cell={cell} index={index} /> : null;
}

function Mate({ cell, index }: { cell: Editable; index: number }) {
  const path = ["mates", index];
  const [moving, fixed] = [textAt(cell.content, ...path, "moving"), textAt(cell.content, ...path, "fixed")];
  // The meshes alone do not say how far a fastened part goes.
  const isFastened = fasteningOf(getIn(cell.content, path)) !== undefined;
  const neighbours = listAt(cell.content, ...path, "neighbours").map(String);
  const own = [moving, fixed].map((frame) => partOf(cell.content, frame));
  const others = namesIn(cell.content, "parts").filter((part) => !own.includes(part));
  const measuring = useMutation({
    mutationFn: async () => {
      const measured = await measure(cell.content, moving, fixed);
      const now = contentNow(cell.id) ?? cell.content;
      const isSame = textAt(now, ...path, "moving") === moving && textAt(now, ...path, "fixed") === fixed;
      if (isSame) rewrite(cell.id, withMeasured(now, index, measured));
    },
  });

  return (
    <>
      <Section title="Frames">
        <Row label="This end">
          <FrameChooser
            label="Moving frame"
            value={moving}
            field={addressOf(cell.id, [...path, "moving"])}
            accepts={(frame) => canMove(cell.content, frame)}
            onChange={(frame) => edit(cell, [...path, "moving"], frame)}
          />
        </Row>
        <Row label="Goes into">
          <FrameChooser
            label="Fixed frame"
            value={fixed}
            field={addressOf(cell.id, [...path, "fixed"])}
            accepts={(frame) => canReceive(cell.content, moving, frame)}
            onChange={(frame) => edit(cell, [...path, "fixed"], frame)}
          />
        </Row>
        <Row label="Also meets" hint="Other parts that guide or stop it, as dowels do. They are assembled before it.">
          <MultiSelect
            size="xs"
            flex={1}
            aria-label="Other parts that it meets"
            placeholder="Add a part"
            data-field={addressOf(cell.id, [...path, "neighbours"])}
            data={[...new Set([...others, ...neighbours])]}
            value={neighbours}
            onChange={(names) => edit(cell, [...path, "neighbours"], names.length > 0 ? names : undefined)}
          />
        </Row>
        {isHeld(cell.content, moving) && (
          <Row label="Arm">
            <Button
              size="compact-xs"
              variant="default"
              leftSection={<IconArrowBarToDown size={13} />}
              onClick={() => rewrite(cell.id, withStart(cell.content, moving, fixed))}
            >
              Start above the mouth
            </Button>
          </Row>
        )}
      </Section>
      <Section
        title="Fit"
        note="After a simulated run, physics judges by these whether the parts are assembled."
        action={
          !isFastened && (
            <Button
              size="compact-xs"
              variant="default"
              leftSection={<IconRulerMeasure size={13} />}
              loading={measuring.isPending}
              onClick={() => measuring.mutate()}
            >
              Measure
            </Button>
          )
        }
      >
        <ValueRows cell={cell} path={path} values={VALUES} />
        {measuring.error ? (
          <p className={classes.note} role="alert" data-warning>
            {measuring.error.message}
          </p>
        ) : (
          <Remarks moving={moving} fixed={fixed} />
        )}
      </Section>
      <FasteningSection cell={cell} path={path} />
    </>
  );
}

function Remarks({ moving, fixed }: { moving: string; fixed: string }) {
  const last = useMeasured();
  if (last?.moving !== moving || last.fixed !== fixed) return null;
  const { measured } = last;
  const warnings = [
    !measured.stopped &&
      "Nothing stops the part at this depth: end the push on a position, or put a part under the hole.",
    measured.tool_in_the_way && "The fingers meet the other part first: hold this one further from its end.",
  ].filter(Boolean);
  return (
    <p className={classes.note} role="status" data-warning={warnings.length > 0 || undefined}>
      Measured on the meshes. {isTurned(measured) && `'${moving}' was turned to line up with '${fixed}'. `}
      {warnings.join(" ")}
    </p>
  );
}
