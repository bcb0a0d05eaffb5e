import { ActionIcon, Menu, Tooltip } from "@mantine/core";
import { IconDots, IconX } from "@tabler/icons-react";
import { useEffect, useRef, useState } from "react";
import { addressOf } from "../documents/drafts";
import type { Editable } from "../documents/editable";
import { nameProblem, renameEverywhere, renameMate } from "../frames/renaming";
import { allNames, namesIn } from "../frames/tree";
import classes from "./cells.module.css";
import { useCommands } from "./commands";
import { ItemMenu } from "./ItemMenu";
import { ICONS } from "./icons";
import { type Item, pathOf, WORDS } from "./items";
import { select } from "./selection";

async function rename(cell: Editable, item: Item, to: string): Promise<void> {
  const problem = nameProblem(to, item.list === "mates" ? namesIn(cell.content, "mates") : allNames(cell.content));
  if (problem) throw new Error(problem);
  await (item.list === "mates" ? renameMate : renameEverywhere)(cell.id, item.name, to);
}

/** The selected item's name, which is changed here, and its menu. */
export function ItemHeader({ cell, item }: { cell: Editable; item: Item }) {
  const { renaming, setRenaming } = useCommands();
  const [typed, setTyped] = useState<string>();
  const [refusal, setRefusal] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const Icon = ICONS[item.list];

  useEffect(() => {
    if (!renaming) return;
    input.current?.select();
    input.current?.focus();
    setRenaming(false);
  }, [renaming, setRenaming]);

  function forget() {
    setTyped(undefined);
    setRefusal(undefined);
  }

  function commit() {
    if (typed === undefined || typed.trim() === item.name) return forget();
    rename(cell, item, typed.trim()).then(forget, ({ message }: Error) => setRefusal(message));
  }

  return (
    <header className={classes.header}>
      <Icon size={18} stroke={1.7} color="var(--accent)" />
      <input
        ref={input}
        aria-label={`Name of the ${WORDS[item.list]}`}
        aria-invalid={refusal !== undefined}
        data-field={addressOf(cell.id, [...pathOf(item), "name"])}
        spellCheck={false}
        value={typed ?? item.name}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={commit}
        onKeyDown={({ key, currentTarget }) => (key === "Enter" ? currentTarget.blur() : key === "Escape" && forget())}
      />
      <small>{WORDS[item.list]}</small>
      <Menu withInitialFocusPlaceholder={false} position="bottom-end" shadow="md" width={200} returnFocus={false}>
        <Menu.Target>
          <ActionIcon size="sm" variant="subtle" color="gray" aria-label={`More for ${item.name}`}>
            <IconDots size={15} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <ItemMenu item={item} />
        </Menu.Dropdown>
      </Menu>
      <Tooltip label="Back to the cell and its robot">
        <ActionIcon size="sm" variant="subtle" color="gray" aria-label="Select nothing" onClick={() => select()}>
          <IconX size={15} />
        </ActionIcon>
      </Tooltip>
      {refusal && (
        <span className={classes.refusal} role="alert">
          {refusal}
        </span>
      )}
    </header>
  );
}
