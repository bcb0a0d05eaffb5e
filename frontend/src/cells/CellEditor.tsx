import { useHotkeys } from "@mantine/hooks";
import { IconHandOff } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { useParam } from "../app/addresses";
import { useShown } from "../app/context";
import { DockPane } from "../app/Dock";
import { Placeholder } from "../app/Placeholder";
import { useSought } from "../app/reveal";
import { Slot } from "../app/slots";
import { keyOf } from "../documents/drafts";
import type { Editable } from "../documents/editable";
import { type Path, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { FramePanel } from "../frames/FramePanel";
import { FrameTools } from "../frames/FrameTools";
import { MatePanel } from "../frames/MatePanel";
import { usePick } from "../frames/picking";
import { useSnapping } from "../frames/snapping";
import { DocumentTextPane } from "../text/TextPane";
import { In3D } from "../viewer/layers";
import { AddParts } from "./AddParts";
import { CellHeader, CellPanel } from "./CellPanel";
import { Checklist } from "./Checklist";
import classes from "./cells.module.css";
import { CommandsContext, useCellCommands } from "./commands";
import { HandleTools } from "./HandleTools";
import { ItemHeader } from "./ItemHeader";
import { findItem, type Item, itemsIn, LISTS, pathOf, selectionOf } from "./items";
import { JogPane } from "./JogPane";
import { PartPanel } from "./PartPanel";
import { isCurrent } from "./placing";
import { RemoveDialog } from "./RemoveDialog";
import { useReach } from "./reach";
import { Choosing, Moving, ReachMap } from "./Stage";
import { select, useSelection } from "./selection";
import { ToolPanel } from "./ToolPanel";
import { Tree } from "./Tree";
import { useUploads } from "./uploading";

export default function CellEditor() {
  const { cell } = useShown().open;
  if (cell?.document) return <Editor key={cell.id.name} cell={cell.document} />;
  return (
    <Slot name="inspector">
      {cell?.error ? (
        <Placeholder title="The cell could not be loaded">{cell.error.message}</Placeholder>
      ) : (
        <Placeholder loading title="Loading" />
      )}
    </Slot>
  );
}

/** Selects the item that holds a field, or nothing if the field is the cell's own. */
function selectHolder({ content }: Editable, [list, index]: Path): void {
  const item = itemsIn(content, ...LISTS).find((each) => each.list === list && each.index === index);
  select(item && selectionOf(item));
}

function Editor({ cell }: { cell: Editable }) {
  const { run, scene } = useShown();
  const selected = findItem(cell.content, useSelection());
  const commands = useCellCommands(cell, selected);
  const uploads = useUploads();
  const onFiles = (files: File[]) => files.map(uploads.add);
  const [showsReach, setShowsReach] = useState(false);
  const reach = useReach(cell.content, showsReach);
  const outOfReach = reach.data?.out_of_reach ?? [];

  const sought = useSought();
  // biome-ignore lint/correctness/useExhaustiveDependencies: each search is answered once
  useEffect(() => {
    if (sought && keyOf(sought.id) === keyOf(cell.id)) selectHolder(cell, sought.path);
  }, [sought]);

  const onSelected = (command: (item: Item) => unknown) => () => {
    if (selected && !document.querySelector("[aria-modal=true]")) command(selected);
  };
  useHotkeys([
    ["Delete", onSelected(commands.askToRemove)],
    ["Backspace", onSelected(commands.askToRemove)],
    ["F2", onSelected(() => commands.setRenaming(true))],
    ["mod+D", onSelected(commands.duplicate)],
  ]);

  // A run's scene is the cell as it was then, which handles must not edit.
  const isPointerFree = [usePick(), useSnapping(), run].every((owner) => !owner);
  const isJogging = useParam("dock") === "jog";
  const movable = selected && commands.canCopy(selected) && !isJogging ? selected : undefined;
  const lit = selected?.list === "parts" || selected?.list === "tools" ? [selected.name] : [];

  return (
    <CommandsContext value={commands}>
      <Slot name="sidebar">
        <Tree cell={cell} selected={selected} outOfReach={outOfReach} onFiles={onFiles} />
      </Slot>
      <Slot name="inspector">
        <Checklist cell={cell} isBrief={!!selected} onFiles={onFiles} />
        {selected ? (
          <ItemPanel key={pathOf(selected).join()} cell={cell} item={selected} outOfReach={outOfReach} />
        ) : (
          <div className={classes.panel}>
            <CellHeader cell={cell} />
            <StrayProblems document={cell} path={[]} except={LISTS} />
            <CellPanel cell={cell} />
          </div>
        )}
      </Slot>
      <AddParts cell={cell} uploads={uploads} />
      <FrameTools />
      <HandleTools
        hasHandles={isJogging || !!movable}
        showsReach={showsReach}
        isMapping={showsReach && reach.isFetching}
        onReach={() => setShowsReach(!showsReach)}
      />
      <DockPane name="jog" title="Jog" share={40}>
        <JogPane key={textAt(cell.content, "robot", "model")} cell={cell} hasHandles={isPointerFree} />
      </DockPane>
      <DocumentTextPane
        document={cell}
        selected={selected && pathOf(selected)}
        onCursor={(path) => selectHolder(cell, path)}
      />
      <In3D>
        <Choosing lit={lit} onChoose={(item) => select({ item })} />
        {movable && isPointerFree && <Moving cell={cell.id} name={movable.name} isCurrent={isCurrent(scene)} />}
        {showsReach && reach.data?.table && <ReachMap table={reach.data.table} />}
      </In3D>
      {commands.doomed && <RemoveDialog cell={cell} item={commands.doomed} />}
    </CommandsContext>
  );
}

function ItemPanel({ cell, item, outOfReach }: { cell: Editable; item: Item; outOfReach: string[] }) {
  const { list, name } = item;
  return (
    <div className={classes.panel}>
      <ItemHeader cell={cell} item={item} />
      <StrayProblems document={cell} path={pathOf(item)} />
      {list !== "mates" && outOfReach.includes(name) && (
        <p className={classes.far}>
          <IconHandOff size={15} />
          Out of reach: no tool can come {list === "parts" ? "down on its top" : "onto it along its z axis"}. Move it
          nearer the robot{list === "frames" && ", or turn it"}.
        </p>
      )}
      {list === "parts" && <PartPanel cell={cell} item={item} />}
      {list === "tools" && <ToolPanel cell={cell} item={item} />}
      {list === "frames" && <FramePanel name={name} />}
      {list === "mates" && <MatePanel name={name} />}
    </div>
  );
}
