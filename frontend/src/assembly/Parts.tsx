import { SidebarSection } from "../app/Sidebar";
import { ChooseFiles } from "../cells/DropTarget";
import { namesIn } from "../frames/tree";
import { select, useBench } from "./bench";
import { useDragAndDrop } from "./dragging";
import classes from "./panel.module.css";
import { Thumbnail } from "./Thumbnail";
import { isSupport } from "./tree";

/** All of the cell's parts, and last the trays and stands that the graph leaves out. */
export function Parts({ onFiles }: { onFiles: (files: File[]) => void }) {
  const { content } = useBench().cell;
  const all = namesIn(content, "parts");
  const supports = all.filter((part) => isSupport(content, part));
  const parts = [...all.filter((part) => !supports.includes(part)), ...supports];
  return (
    <SidebarSection
      title="Parts"
      actions={<ChooseFiles small quiet label="Add" onFiles={onFiles} />}
      note={parts.length === 0 ? "Drop CAD files on the page." : undefined}
    >
      {parts.map((name) => (
        <Part key={name} name={name} />
      ))}
    </SidebarSection>
  );
}

function Part({ name }: { name: string }) {
  const { selected } = useBench();
  return (
    <li>
      <button
        {...useDragAndDrop(`list/${name}`, { name, parts: [name] })}
        type="button"
        className={classes.entry}
        aria-pressed={selected.part === name}
        onClick={() => select({ item: name })}
      >
        <Thumbnail piece={name} width={30} height={24} />
        <span>{name}</span>
      </button>
    </li>
  );
}
