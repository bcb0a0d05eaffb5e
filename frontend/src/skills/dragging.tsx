/** Drags from the palette to the sequence, and within the sequence. */

import {
  type CollisionDetection,
  DndContext,
  type DragMoveEvent,
  DragOverlay,
  PointerSensor,
  useDraggable,
  useDroppable,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import type { ReactNode } from "react";
import { createPortal } from "react-dom";
import { create } from "zustand";
import { useShown } from "../app/context";
import { listAt } from "../documents/json";
import type { OpenTask } from "../tasks/open";
import { addCall, addModifier, addTemplate, type ModifierName, move, takesModifier } from "./authoring";
import { actionAt, type Place, type Section } from "./operations";
import type { TemplateName } from "./palette";
import classes from "./palette.module.css";
import { keyOfUse, lineageOf, type Use } from "./usage";

export type Dragged =
  | { kind: "template"; name: TemplateName }
  | { kind: "modifier"; name: ModifierName }
  | { kind: "skill"; name: string }
  | { kind: "action"; name: string; skill: string };

/** A gap in a list; for a modifier, the action after that gap. */
interface Target extends Place {
  use: Use;
}

/** What is being dragged, and the list and index at which it would land. */
export const useDrag = create<{ dragged?: Dragged; face?: ReactNode; list?: string; index?: number }>(() => ({}));

export const listKey = (use: Use, section: Section) => `${keyOfUse(use)} ${section}`;

export function dropAt(open: OpenTask, dragged: Dragged, use: Use, place: Place): void {
  if (dragged.kind === "template") addTemplate(open, use, dragged.name, place);
  else if (dragged.kind === "modifier") addModifier(use, dragged.name, place);
  else if (dragged.kind === "skill") void addCall(open, use, dragged.name, place);
  else move(use, dragged.name, place);
}

/** `face` follows the pointer. The element has its own keys, so it takes only the pointer's listener. */
export function useDragSource(id: string, dragged: Dragged, face: ReactNode, disabled = false) {
  const { setNodeRef, listeners, isDragging } = useDraggable({ id, data: { dragged, face }, disabled });
  return { ref: setNodeRef, ...listeners, "data-dragged": isDragging || undefined };
}

/** For an element whose cards are `> ol > li`. One with no cards of its own stands for the end of the section. */
export function useDropList(id: string, use: Use | undefined, section: Section) {
  return useDroppable({ id, data: { use, section }, disabled: !use }).setNodeRef;
}

/** The innermost list under the pointer that takes this. The page is asked, as lists nest, scroll and get covered. */
const underPointer: CollisionDetection = ({ active, droppableContainers, pointerCoordinates: pointer }) => {
  const dragged = active.data.current?.dragged as Dragged | undefined;
  if (!pointer || !dragged) return [];
  for (const element of document.elementsFromPoint(pointer.x, pointer.y)) {
    const list = droppableContainers.find(({ node }) => node.current === element);
    if (!list) continue;
    const { use, section } = list.data.current as Omit<Target, "index">;
    const cards = [...element.querySelectorAll(":scope > ol > li")].map((card) => card.getBoundingClientRect());
    const gap = cards.findIndex(({ top, bottom }) => pointer.y < (top + bottom) / 2);
    const on = cards.findIndex(({ top, bottom }) => top - 3 <= pointer.y && pointer.y <= bottom + 3);
    const end = listAt(use.skill.content, section).length;
    const target = { use, section, index: dragged.kind === "modifier" ? on : gap < 0 ? end : gap };
    if (accepts(target, dragged)) return [{ id: list.id, data: { target } }];
  }
  return [];
};

function accepts({ use, ...place }: Target, dragged: Dragged): boolean {
  if (dragged.kind === "modifier") return takesModifier(actionAt(use.skill.content, place));
  if (dragged.kind === "action") return dragged.skill === use.skill.id.name;
  return dragged.kind === "template" || !lineageOf(use).includes(dragged.name);
}

const targetOf = ({ collisions }: DragMoveEvent) => collisions?.[0]?.data?.target as Target | undefined;
const endDrag = () => useDrag.setState({}, true);
const SENSOR = { activationConstraint: { distance: 5 } };
const AUTO_SCROLL = {
  threshold: { x: 0, y: 0.08 },
  layoutShiftCompensation: false,
  canScroll: (element: Element) => !element.closest("nav"),
};

export function Dragging({ children }: { children: ReactNode }) {
  const { open } = useShown();
  const face = useDrag((drag) => drag.face);
  return (
    <DndContext
      sensors={useSensors(useSensor(PointerSensor, SENSOR))}
      collisionDetection={underPointer}
      autoScroll={AUTO_SCROLL}
      onDragStart={({ active }) => useDrag.setState({ ...active.data.current }, true)}
      onDragMove={(event) => {
        const target = targetOf(event);
        useDrag.setState({ list: target && listKey(target.use, target.section), index: target?.index });
      }}
      onDragCancel={endDrag}
      onDragEnd={(event) => {
        const [{ dragged }, target] = [useDrag.getState(), targetOf(event)];
        endDrag();
        if (dragged && target) dropAt(open, dragged, target.use, { section: target.section, index: target.index });
      }}
    >
      {children}
      {createPortal(
        <DragOverlay dropAnimation={null} className={classes.overlay}>
          {face && <div className={classes.face}>{face}</div>}
        </DragOverlay>,
        document.body,
      )}
    </DndContext>
  );
}
