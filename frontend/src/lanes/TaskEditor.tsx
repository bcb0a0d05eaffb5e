import { useEffect, useEffectEvent } from "react";
import { DockPane } from "../app/Dock";
import { Placeholder } from "../app/Placeholder";
import { useSought } from "../app/reveal";
import { Slot } from "../app/slots";
import { type Path, startsWith } from "../documents/json";
import { DocumentTextPane } from "../text/TextPane";
import { BoardContext, useNewBoard } from "./board";
import { Dragging } from "./Dragging";
import { Lanes } from "./Lanes";
import { Offers } from "./Offers";
import { StepPanel } from "./StepPanel";
import { TaskPanel } from "./TaskPanel";

export default function TaskEditor() {
  const board = useNewBoard();
  const { task, steps, selected } = board;

  function selectHolder(path: Path) {
    const holder = steps.findLast((found) => startsWith(path, found.path));
    if (holder && holder !== selected) board.select(holder.name);
  }
  const sought = useSought();
  const answer = useEffectEvent(selectHolder);
  useEffect(() => void (sought?.id.kind === "task" && answer(sought.path)), [sought]);

  return (
    <BoardContext value={board}>
      <Dragging>
        <Slot name="sidebar">
          <Offers />
        </Slot>
        <DockPane name="lanes" title="Lanes" share={41}>
          <Lanes />
        </DockPane>
      </Dragging>
      <DocumentTextPane document={task} selected={selected?.path} onCursor={selectHolder} />
      <Slot name="inspector">
        <TaskPanel />
        {selected ? (
          <StepPanel key={selected.path.join()} found={selected} />
        ) : (
          <Placeholder title="No steps yet">
            Drag a skill from the list on the left into a lane. Its parameters then show here.
          </Placeholder>
        )}
      </Slot>
    </BoardContext>
  );
}
