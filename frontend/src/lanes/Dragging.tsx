import {
  type CollisionDetection,
  DndContext,
  type DragEndEvent,
  DragOverlay,
  PointerSensor,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import { type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import { type Offer, useBoard } from "./board";
import classes from "./lanes.module.css";
import type { Found, Gap } from "./steps";

export type Dragged = { label: string } & ({ offer: Offer } | { found: Found });

export const BOARD = "board";
const SENSING = { activationConstraint: { distance: 5 } };

/** Anywhere on the board will do. */
const nearestGap: CollisionDetection = ({ pointerCoordinates: at, droppableRects }) => {
  if (!at) return [];
  const away = [...droppableRects].map(([id, { left, right, top, bottom }]) => ({
    id,
    distance: Math.max(left - at.x, at.x - right, 0) + 100 * Math.max(top - at.y, at.y - bottom, 0),
  }));
  if (!away.some(({ id, distance }) => id === BOARD && distance === 0)) return [];
  return away.filter(({ id }) => id !== BOARD).sort((a, b) => a.distance - b.distance);
};

export function Dragging({ children }: { children: ReactNode }) {
  const { add, move } = useBoard();
  const [label, setLabel] = useState<string>();
  const sensors = useSensors(useSensor(PointerSensor, SENSING));

  function drop({ active, over }: DragEndEvent) {
    setLabel(undefined);
    const [dragged, gap] = [active.data.current as Dragged, over?.data.current as Gap | undefined];
    if (!gap) return;
    if ("offer" in dragged) add(dragged.offer, gap);
    else move(dragged.found, gap);
  }

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={nearestGap}
      onDragStart={({ active }) => setLabel((active.data.current as Dragged).label)}
      onDragEnd={drop}
      onDragCancel={() => setLabel(undefined)}
    >
      {children}
      {createPortal(
        <DragOverlay dropAnimation={null}>{label && <div className={classes.ghost}>{label}</div>}</DragOverlay>,
        document.body,
      )}
    </DndContext>
  );
}
