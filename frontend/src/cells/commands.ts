/** What the tree, the panels and the keys can do to an item. */

import { useIsMutating, useMutation } from "@tanstack/react-query";
import { createContext, use, useState } from "react";
import { useShown } from "../app/context";
import { complain } from "../app/Notices";
import { useClipboard } from "../documents/clipboard";
import { contentNow, type Editable, rewrite } from "../documents/editable";
import { getIn, type JsonObject, listAt, setIn, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { reparented } from "../frames/placing";
import { lengthText, quantityOf } from "../frames/quantities";
import { allNames, placementPath } from "../frames/tree";
import { canHangOn, copyOf, type Item, pasted, removal } from "./items";
import { addParts, holdPart, putOnTable } from "./planning";
import { select } from "./selection";
import { withSpareTool } from "./stands";
import { usersOf } from "./users";

const PLANNING = ["planning"];
/** How far a copy lies from its original. */
const ASIDE_M = { part: 0.06, frame: 0.01 };

export function useCellCommands(cell: Editable, selected: Item | undefined) {
  const { open, scene } = useShown();
  const [doomed, setDoomed] = useState<Item>();
  const [renaming, setRenaming] = useState(false);
  const arms = scene.data?.scene.arms ?? [];
  const now = () => contentNow(cell.id) ?? cell.content;

  const { mutate } = useMutation({
    mutationKey: PLANNING,
    mutationFn: ({ work }: { title: string; work: () => Promise<unknown> }) => work(),
    onError: (error, { title }) => complain(title, error),
  });
  const isBusy = useIsMutating({ mutationKey: PLANNING }) > 0;

  function paste(copies: JsonObject[]) {
    for (const copy of copies) {
      const added = pasted(now(), copy);
      if (!added) continue;
      const path = [...(placementPath(added.cell, added.name) ?? []), "position"];
      const [x = 0, y = 0, z = 0] = listAt(added.cell, ...path);
      const aside = lengthText(quantityOf(y) + ASIDE_M[path[0] === "parts" ? "part" : "frame"]);
      rewrite(cell.id, added.name === textAt(copy, "root") ? added.cell : setIn(added.cell, path, [x, aside, z]));
      select({ item: added.name });
    }
  }

  function remove(item: Item) {
    rewrite(cell.id, removal(now(), item).cell);
    setDoomed(undefined);
    select();
  }

  const canRemove = (item: Item) => item.list !== "tools" || listAt(cell.content, "tools").length > 1;

  function askToRemove(item: Item) {
    if (!canRemove(item)) return;
    const { names, also } = removal(now(), item);
    if (also.length > 0 || usersOf(open, names).length > 0) setDoomed(item);
    else remove(item);
  }

  const canCopy = (item: Item) => item.list === "parts" || item.list === "frames";
  const clipboard = useClipboard("cell-items", {
    selected: () => (selected && canCopy(selected) ? [copyOf(now(), selected)] : []),
    remove: () => selected && askToRemove(selected),
    paste,
  });

  return {
    isBusy,
    doomed,
    renaming,
    setRenaming,
    canCopy,
    canRemove,
    remove,
    askToRemove,
    spare: () => setDoomed(undefined),
    copy: (item: Item) => clipboard.copy([copyOf(now(), item)]),
    canPaste: () => clipboard.copied().length > 0,
    paste: () => paste(clipboard.copied()),
    duplicate: (item: Item) => canCopy(item) && paste([copyOf(now(), item)]),
    hold: (part: string, tool: string) =>
      mutate({ title: `'${part}' cannot be held`, work: () => holdPart(cell.id, part, tool) }),
    putDown: (part: string, up?: number[]) =>
      mutate({ title: `'${part}' cannot be put down`, work: () => putOnTable(cell.id, part, up) }),
    reparent(name: string, parent: string) {
      if (canHangOn(now(), name, parent)) rewrite(cell.id, reparented(now(), scene.data?.scene, name, parent));
    },
    addBox() {
      const box = { name: "block", box: ["40 mm", "40 mm", "20 mm"] };
      mutate({
        title: "No box was added",
        work: async () => select({ item: (await addParts(cell.id, [{ name: box.name, parts: [box] }]))[0] }),
      });
    },
    addTool(arm: string) {
      const name = freshName(`${arm}-gripper`, allNames(now()));
      rewrite(cell.id, setIn(now(), ["tools"], [...listAt(now(), "tools"), { name, arm }]));
      select({ item: name });
    },
    addSpareTool(arm: string) {
      const added = withSpareTool(now(), arm, arms[0] ?? "");
      rewrite(cell.id, added.cell);
      select({ item: added.name });
    },
    arms,
    /** The arms that carry no tool. */
    bareArms: arms.filter(
      (arm, index) => !listAt(cell.content, "tools").some((tool) => (getIn(tool, ["arm"]) ?? (index || arm)) === arm),
    ),
  };
}

export type CellCommands = ReturnType<typeof useCellCommands>;

export const CommandsContext = createContext<CellCommands | null>(null);
export const useCommands = () => use(CommandsContext) as CellCommands;
