import { ActionIcon, Menu, Text } from "@mantine/core";
import { IconDots } from "@tabler/icons-react";
import type { KeyboardEvent } from "react";
import { focusField } from "../documents/Field";
import { type Board, useBoard } from "./board";
import { type Found, gapAfter, movesOf } from "./steps";

interface Command {
  label: string;
  /** As `keysOf` writes them. */
  keys?: string;
  run: () => void;
}

const ARROWS: Record<string, string> = { ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓" };

function keysOf({ key, altKey, ctrlKey, metaKey }: KeyboardEvent): string {
  const name = ARROWS[key] ?? (key === "Backspace" ? "Delete" : key.length === 1 ? key.toUpperCase() : key);
  return `${ctrlKey || metaKey ? "Ctrl+" : ""}${altKey ? "Alt+" : ""}${name}`;
}

function commandsOf(board: Board, found: Found): Command[] {
  function rename() {
    board.select(found.name);
    requestAnimationFrame(() => focusField(board.task.id, [...found.path, "name"]));
  }
  return [
    ...(found.step.skill ? [{ label: "Edit the skill", run: () => board.openSkill(found) }] : []),
    ...movesOf(board.task.content, found, board.arms).map(({ label, key, to }) => ({
      label,
      keys: key && `Alt+${ARROWS[key]}`,
      run: () => board.move(found, to),
    })),
    { label: "Rename", keys: "F2", run: rename },
    { label: "Duplicate", keys: "Ctrl+D", run: () => board.duplicate(found) },
    { label: "Delete", keys: "Delete", run: () => board.remove(found) },
  ];
}

export function answerKey(board: Board, found: Found, event: KeyboardEvent): void {
  const command = commandsOf(board, found).find(({ keys }) => keys === keysOf(event));
  // At the end of a lane too, where Alt and an arrow would otherwise leave the page.
  if (command || (event.altKey && event.key in ARROWS)) event.preventDefault();
  command?.run();
}

function Items({ found }: { found: Found }) {
  const board = useBoard();
  const copied = board.clipboard.copied();
  const commands = commandsOf(board, found).toSpliced(
    -1,
    0,
    { label: "Copy", keys: "Ctrl+C", run: () => board.clipboard.copy([found.step]) },
    ...(copied.length > 0
      ? [{ label: "Paste after", keys: "Ctrl+V", run: () => board.paste(copied, gapAfter(found)) }]
      : []),
  );
  return commands.map(({ label, keys, run }) => (
    <Menu.Item
      key={label}
      py={4}
      onClick={run}
      rightSection={
        <Text span size="xs" c="dimmed" ml="md" aria-hidden>
          {keys}
        </Text>
      }
    >
      {label}
    </Menu.Item>
  ));
}

export function StepMenu({ found }: { found: Found }) {
  return (
    <Menu position="bottom-start" shadow="md" returnFocus={false} withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ActionIcon variant="transparent" size={20} aria-label={`Commands for ${found.name}`}>
          <IconDots size={14} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Items found={found} />
      </Menu.Dropdown>
    </Menu>
  );
}
