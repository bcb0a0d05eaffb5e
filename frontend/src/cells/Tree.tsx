import {
  DndContext,
  type DragEndEvent,
  DragOverlay,
  PointerSensor,
  pointerWithin,
  useDraggable,
  useDroppable,
  useSensor,
  useSensors,
} from "@dnd-kit/core";
import { Menu } from "@mantine/core";
import { IconAlertCircle, IconHandOff, IconPuzzle, IconRobot, IconTable } from "@tabler/icons-react";
import { type KeyboardEvent, type ReactNode, use, useEffect, useRef, useState } from "react";
import { SidebarSection } from "../app/Sidebar";
import { ProblemsContext } from "../documents/checking";
import type { Editable } from "../documents/editable";
import { textAt } from "../documents/json";
import { isError, problemsAt } from "../documents/problems";
import { namesIn } from "../frames/tree";
import { AddMenu } from "./AddMenu";
import { useCommands } from "./commands";
import { ItemMenu } from "./ItemMenu";
import { ICONS } from "./icons";
import { canHangOn, type Item, itemsIn, outline, pathOf, type Row, selectionOf } from "./items";
import { select } from "./selection";
import classes from "./tree.module.css";

const INDENT_PX = 12;
const MOUSE_ONLY = {
  screenReaderInstructions: { draggable: "To move it without dragging, change 'Follows' in its panel." },
};

interface Props {
  cell: Editable;
  selected: Item | undefined;
  outOfReach: readonly string[];
  onFiles: (files: File[]) => void;
}

/** The robot and the table with what they carry, and the mates. A row that is dropped on another hangs on it. */
export function Tree({ cell, selected, outOfReach, onFiles }: Props) {
  const commands = useCommands();
  const problems = use(ProblemsContext);
  const [dragged, setDragged] = useState<string>();
  const sensors = useSensors(useSensor(PointerSensor, { activationConstraint: { distance: 5 } }));
  const { robot, table } = outline(cell.content);
  const mates = itemsIn(cell.content, "mates");
  const takes = (parent: string) => dragged !== undefined && canHangOn(cell.content, dragged, parent);

  function drop({ over }: DragEndEvent) {
    setDragged(undefined);
    if (!over || dragged === undefined) return;
    const parent = String(over.id);
    const isPart = namesIn(cell.content, "parts").includes(dragged);
    if (isPart && namesIn(cell.content, "tools").includes(parent)) commands.hold(dragged, parent);
    else if (isPart && parent === "world" && robot.some(({ name }) => name === dragged)) commands.putDown(dragged);
    else commands.reparent(dragged, parent);
  }

  function row(item: Row) {
    const found = problemsAt(problems, cell.id, pathOf(item));
    const mark =
      found.length > 0 ? (
        <IconAlertCircle
          size={14}
          color={`var(--${found.some(isError) ? "error" : "warning"})`}
          title="Has a problem"
        />
      ) : (
        item.list !== "mates" &&
        outOfReach.includes(item.name) && <IconHandOff size={14} color="var(--bad)" title="Out of reach" />
      );
    const isCurrent = selected?.list === item.list && selected.index === item.index;
    const isTarget = item.list !== "mates" && takes(item.name);
    return <ItemRow key={pathOf(item).join()} item={item} mark={mark} isCurrent={isCurrent} isTarget={isTarget} />;
  }

  return (
    <DndContext
      sensors={sensors}
      collisionDetection={pointerWithin}
      accessibility={MOUSE_ONLY}
      onDragStart={({ active }) => setDragged(String(active.id))}
      onDragEnd={drop}
      onDragCancel={() => setDragged(undefined)}
    >
      <SidebarSection title="Scene" actions={<AddMenu onFiles={onFiles} />}>
        <li>
          <button
            type="button"
            className={classes.row}
            aria-current={!selected || undefined}
            onClick={() => select()}
            onKeyDown={walk}
          >
            <IconRobot size={15} stroke={1.7} />
            <span>{textAt(cell.content, "robot", "model") || "robot"}</span>
          </button>
        </li>
        {robot.map(row)}
        <TableRow isTarget={takes("world")} />
        {table.map(row)}
        {mates.length > 0 && (
          <li className={classes.row}>
            <IconPuzzle size={15} stroke={1.7} />
            <span>Mates</span>
          </li>
        )}
        {mates.map((mate) => row({ ...mate, depth: 1 }))}
      </SidebarSection>
      <DragOverlay dropAnimation={null}>{dragged && <span className={classes.dragged}>{dragged}</span>}</DragOverlay>
    </DndContext>
  );
}

/** The arrow keys go from row to row. */
function walk(event: KeyboardEvent<HTMLElement>) {
  const step = { ArrowUp: -1, ArrowDown: 1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const rows = [...(event.currentTarget.closest("ul")?.querySelectorAll<HTMLElement>("li > button") ?? [])];
  const next = rows[rows.indexOf(event.currentTarget) + step];
  next?.focus();
  next?.click();
}

function TableRow({ isTarget }: { isTarget: boolean }) {
  const { setNodeRef, isOver } = useDroppable({ id: "world", disabled: !isTarget });
  return (
    <li ref={setNodeRef} className={classes.row} data-over={isOver || undefined}>
      <IconTable size={15} stroke={1.7} />
      <span>Table</span>
    </li>
  );
}

function ItemRow({
  item,
  mark,
  isCurrent,
  isTarget,
}: {
  item: Row;
  mark: ReactNode;
  isCurrent: boolean;
  isTarget: boolean;
}) {
  // A mate may have the name of a part.
  const id = item.list === "mates" ? `mate ${item.name}` : item.name;
  const drag = useDraggable({ id, disabled: item.list === "mates" || item.list === "tools" });
  const { setNodeRef, isOver } = useDroppable({ id, disabled: !isTarget });
  const [hasMenu, setMenu] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const Icon = ICONS[item.list];

  function closeMenu() {
    setMenu(false);
    button.current?.focus();
  }

  useEffect(() => {
    if (isCurrent) button.current?.scrollIntoView({ block: "nearest" });
  }, [isCurrent]);

  return (
    <li ref={setNodeRef}>
      <button
        {...drag.listeners}
        ref={(element) => {
          button.current = element;
          drag.setNodeRef(element);
        }}
        type="button"
        className={classes.row}
        style={{ paddingLeft: 8 + INDENT_PX * Math.min(item.depth, 6) }}
        title={item.name}
        aria-current={isCurrent || undefined}
        data-over={isOver || undefined}
        onClick={() => select(selectionOf(item))}
        onKeyDown={walk}
        onContextMenu={(event) => {
          event.preventDefault();
          select(selectionOf(item));
          setMenu(true);
        }}
      >
        <Icon size={15} stroke={1.7} />
        <span>{item.name}</span>
        {mark}
      </button>
      {hasMenu && (
        <Menu
          withInitialFocusPlaceholder={false}
          opened
          onClose={closeMenu}
          position="bottom-start"
          offset={0}
          shadow="md"
          width={200}
          returnFocus={false}
        >
          <Menu.Target>
            <button type="button" className={classes.anchor} tabIndex={-1} aria-label={`Menu of ${item.name}`} />
          </Menu.Target>
          <Menu.Dropdown>
            <ItemMenu item={item} />
          </Menu.Dropdown>
        </Menu>
      )}
    </li>
  );
}
