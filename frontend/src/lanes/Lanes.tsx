import { useDndContext, useDroppable } from "@dnd-kit/core";
import { Fragment, type ReactNode } from "react";
import { useShown } from "../app/context";
import { Placeholder } from "../app/Placeholder";
import { listAt } from "../documents/json";
import type { Visit } from "../runs/feed";
import { useProgress } from "../runs/stream";
import type { Watched } from "../skills/status";
import { isCleanup } from "../skills/uses";
import { useBoard } from "./board";
import { BOARD, type Dragged } from "./Dragging";
import classes from "./lanes.module.css";
import { StepCard, StepHandle } from "./StepCard";
import { type Found, type Gap, isParallel } from "./steps";

interface GapProps {
  gap: Gap;
  className: string | undefined;
  column?: number;
  row?: number;
  children?: ReactNode;
}

function DropGap({ gap, className, column, row, children }: GapProps) {
  const dragged = useDndContext().active?.data.current as Dragged | undefined;
  // Lanes hold no lanes.
  const disabled = gap.index !== undefined && !!dragged && "found" in dragged && isParallel(dragged.found.step);
  const { setNodeRef, isOver } = useDroppable({ id: JSON.stringify(gap), data: gap, disabled });
  return (
    <div
      ref={setNodeRef}
      className={className}
      style={{ gridColumn: column, gridRow: row }}
      data-gap={[gap.stage, gap.arm, gap.index ?? []].flat().join("/")}
      data-open={(dragged && !disabled) || undefined}
      data-over={isOver || undefined}
    >
      {children}
    </div>
  );
}

/** The first row of the grid holds the titles of parallel steps, and the first column the arms' names. */
const rowOf = (arm: number) => arm + 2;
const columnOf = (stage: number) => 2 * stage + 3;

function Stage({ found, run }: { found: Found; run: Watched }) {
  const { arms, steps } = useBoard();
  const { stage } = found;
  const column = columnOf(stage);
  if (!isParallel(found.step)) {
    return arms.map((arm, number) =>
      arm === found.arm ? (
        <div key={arm} className={classes.cell} style={{ gridColumn: column, gridRow: rowOf(number) }}>
          <StepCard found={found} run={run} />
        </div>
      ) : (
        <DropGap
          key={arm}
          gap={{ stage, arm, index: 0 }}
          className={classes.beside}
          column={column}
          row={rowOf(number)}
        >
          in parallel
        </DropGap>
      ),
    );
  }
  return (
    <>
      <div className={classes.parallel} style={{ gridColumn: column, gridRow: `1 / ${rowOf(arms.length)}` }}>
        <StepHandle found={found}>
          <b>
            {found.name} <small>in parallel</small>
          </b>
        </StepHandle>
      </div>
      {arms.map((arm, number) => {
        const lane = steps.filter((one) => one.stage === stage && one.arm === arm && one.index !== undefined);
        return (
          <div key={arm} className={classes.cell} style={{ gridColumn: column, gridRow: rowOf(number) }}>
            {lane.map((one) => (
              <Fragment key={one.index}>
                <DropGap gap={{ stage, arm, index: one.index }} className={classes.gap} />
                <StepCard found={one} run={run} />
              </Fragment>
            ))}
            <DropGap gap={{ stage, arm, index: lane.length }} className={classes.rest} />
          </div>
        );
      })}
    </>
  );
}

/** A row for each arm. Time runs to the right. */
export function Lanes() {
  const { open, scene, feed, live } = useShown();
  const { task, arms, robotArms, steps } = useBoard();
  const progress = useProgress(feed);
  const run = { progress, live, isCleanup: (visit: Visit) => isCleanup(task.content, open.contents, visit) };
  const { setNodeRef } = useDroppable({ id: BOARD });
  const count = listAt(task.content, "steps").length;
  if (robotArms.length === 0 && !scene.error && !open.cell?.error) return <Placeholder loading title="Loading" />;

  return (
    <>
      <section ref={setNodeRef} className={classes.board} aria-label="Lanes">
        <div style={{ gridTemplateColumns: `auto repeat(${2 * count || 1}, max-content) 1fr` }}>
          {arms.map((arm, number) => (
            <Fragment key={arm}>
              <div className={classes.track} style={{ gridRow: rowOf(number) }} />
              <h3 className={classes.arm} style={{ gridRow: rowOf(number) }}>
                {arm}
                {robotArms.length > 0 && !robotArms.includes(arm) && <small>no such arm</small>}
              </h3>
              {Array.from({ length: count }, (_, stage) => ({ stage, arm })).map((gap) => (
                <DropGap
                  key={gap.stage}
                  gap={gap}
                  className={classes.gap}
                  column={columnOf(gap.stage) - 1}
                  row={rowOf(number)}
                />
              ))}
              <DropGap gap={{ stage: count, arm }} className={classes.end} column={-2} row={rowOf(number)}>
                {count === 0 ? "Drag a skill here from the list on the left, or click one there" : "Drop a skill"}
              </DropGap>
            </Fragment>
          ))}
          {steps.map((found) => found.index === undefined && <Stage key={found.stage} found={found} run={run} />)}
        </div>
      </section>
      <p className={classes.hint}>
        Steps run from left to right. {arms.length > 1 && "Drop one above or below another to run them in parallel. "}
        Double-click a step to edit its skill.
      </p>
    </>
  );
}
