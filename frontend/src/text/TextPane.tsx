import { lazy, Suspense } from "react";
import { DockPane } from "../app/Dock";
import { Placeholder } from "../app/Placeholder";
import { keyOf } from "../documents/drafts";
import type { Editable } from "../documents/editable";
import { type Path, textAt } from "../documents/json";
import { select, useSelection } from "../skills/selection";
import { SECTIONS } from "../skills/uses";

const TextEditor = lazy(() => import("./TextEditor"));

export interface TextProps {
  document: Editable;
  /** The item to mark and scroll to. */
  selected?: Path;
  /** Told the path of the field that the user has put the cursor in. */
  onCursor?: (path: Path) => void;
}

/** Any document as YAML. */
export function DocumentTextPane({ document, ...props }: Omit<TextProps, "document"> & Partial<TextProps>) {
  return (
    <DockPane name="text" title="Text" share={58}>
      {document ? (
        <Suspense fallback={<Placeholder loading title="Loading" />}>
          <TextEditor key={keyOf(document.id)} document={document} {...props} />
        </Suspense>
      ) : (
        <Placeholder title="Nothing to show as text">Add a skill in the Task view.</Placeholder>
      )}
    </DockPane>
  );
}

/** The selected skill as YAML. */
export function TextPane() {
  const { skill, action } = useSelection();
  function onCursor(path: Path) {
    const inAction = SECTIONS.some((section) => section === path[0]) && path.length > 1;
    const name = inAction ? textAt(skill?.content, ...path.slice(0, 2), "name") : "";
    if (skill && name && name !== action?.name) select(skill.id.name, name);
  }
  return <DocumentTextPane document={skill} selected={action?.path} onCursor={onCursor} />;
}
