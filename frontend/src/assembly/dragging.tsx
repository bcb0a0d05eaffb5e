/** Drags of a part or sub-assembly onto another, and of an operation to another place in the order. */

import {
  type CollisionDetection,
  DndContext,
  type DragEndEvent,
  DragOverlay,
  PointerSensor,
  useDraggable,
  useDroppable,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import { useMergedRef } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import { createPortal } from "react-dom";
import { useBench } from "./bench";
import classes from "./graph.module.css";
import { Thumbnail } from "./Thumbnail";
import { joinedWith, type Operation, type Piece, type Tree } from "./tree";

type Handled = { name: string } & ({ parts: string[]; piece?: Piece } | { operation: Operation });

const SENSING = { activationConstraint: { distance: 5 } };

function accepts(tree: Tree, target: Handled, dragged: Handled): boolean {
  if ("operation" in target) return "operation" in dragged;
  return "parts" in dragged && !joinedWith(tree, dragged.parts[0] ?? "").includes(target.parts[0] ?? "");
}

/** The element is dragged, and takes drops. It has its own keys, so it gets only the pointer's listener. */
export function useDragAndDrop(id: string, data: Handled) {
  const { tree } = useBench();
  const { setNodeRef, listeners, isDragging, active } = useDraggable({ id, data });
  const drop = useDroppable({ id, data });
  const dragged = active?.data.current as Handled | undefined;
  const role = isDragging ? "dragged" : drop.isOver ? "over" : dragged && accepts(tree, data, dragged) && "welcome";
  return { ref: useMergedRef(setNodeRef, drop.setNodeRef), ...listeners, "data-drag": role || undefined };
}

export function Dragging({ children }: { children: ReactNode }) {
  const { tree, join, move } = useBench();
  const [dragged, setDragged] = useState<Handled>();

  // The page is asked, as the graph pans, zooms and is clipped.
  const underPointer: CollisionDetection = ({ active, droppableContainers, pointerCoordinates: at }) => {
    const elements = at ? document.elementsFromPoint(at.x, at.y) : [];
    return droppableContainers
      .filter(({ node }) => node.current && elements.includes(node.current))
      .filter(({ data }) => accepts(tree, data.current as Handled, active.data.current as Handled))
      .map(({ id }) => ({ id }));
  };

  function drop({ over }: DragEndEvent) {
    const target = over?.data.current as Handled | undefined;
    setDragged(undefined);
    if (!dragged || !target) return;
    if ("parts" in dragged && "parts" in target) join(dragged.parts, target.parts);
    if ("operation" in dragged && "operation" in target) move(dragged.operation, target.operation.index);
  }

  return (
    <DndContext
      sensors={useSensors(useSensor(PointerSensor, SENSING))}
      collisionDetection={underPointer}
      onDragStart={({ active }) => setDragged(active.data.current as Handled)}
      onDragEnd={drop}
      onDragCancel={() => setDragged(undefined)}
    >
      {children}
      {createPortal(
        <DragOverlay dropAnimation={null} style={{ pointerEvents: "none" }}>
          {dragged && (
            <div className={classes.ghost}>
              {"parts" in dragged && <Thumbnail piece={dragged.piece ?? dragged.name} width={32} height={26} />}
              {dragged.name}
            </div>
          )}
        </DragOverlay>,
        document.body,
      )}
    </DndContext>
  );
}
