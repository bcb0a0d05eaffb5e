import { lazy, Suspense } from "react";
import { Slot } from "../app/slots";
import { GraphPane } from "../graph/GraphPane";
import { TextPane } from "../text/TextPane";
import { Dragging } from "./dragging";
import { PaletteSections } from "./PaletteSections";
import { SkillPanel } from "./SkillPanel";

const ActionDrawing = lazy(() => import("./drawing/ActionDrawing"));

export default function SkillEditor() {
  return (
    <>
      <Dragging>
        <Slot name="sidebar">
          <PaletteSections />
        </Slot>
        <Slot name="inspector">
          <SkillPanel />
        </Slot>
      </Dragging>
      <Suspense>
        <ActionDrawing />
      </Suspense>
      <GraphPane />
      <TextPane />
    </>
  );
}
