import { Tabs } from "@mantine/core";
import { use, useState } from "react";
import { flushSync } from "react-dom";
import { navigate } from "wouter/use-browser-location";
import { taskAddress } from "../app/addresses";
import { CellPanel } from "../cells/CellPanel";
import { OneOf } from "../documents/Choices";
import { ProblemsContext } from "../documents/checking";
import type { DocumentId } from "../documents/drafts";
import { focusField } from "../documents/Field";
import { listAt, type Path, textAt } from "../documents/json";
import { ProblemList } from "../documents/ProblemList";
import { ExportMenu } from "../exchange/ExportMenu";
import { ImportButton } from "../exchange/ImportDialog";
import type { RunFeed, Visit } from "../runs/feed";
import { useProgress } from "../runs/stream";
import type { OpenTask } from "../tasks/open";
import { type Panel, PanelContext, type View } from "./panel";
import { Row } from "./rows/Row";
import { StepSection } from "./StepSection";
import classes from "./skills.module.css";
import { isCleanup } from "./uses";

export function SkillPanel({ open, feed, live }: { open: OpenTask; feed: RunFeed; live: boolean }) {
  const [view, setView] = useState<View>("actions");
  const [sought, setSought] = useState<Panel["sought"]>(null);
  const progress = useProgress(feed);
  const run = { progress, live, isCleanup: (visit: Visit) => isCleanup(open.task.content, open.contents, visit) };

  function reveal(id: DocumentId, path: Path) {
    const listed = path.includes(id.kind === "task" ? "with" : "parameters");
    const views: View[] = id.kind === "cell" ? ["cell"] : listed ? ["parameters", "actions"] : ["actions"];
    for (const candidate of views) {
      if (focusField(id, path)) return;
      flushSync(() => {
        setView(candidate);
        setSought(id.kind === "skill" ? { skill: id.name } : null);
      });
    }
    focusField(id, path);
  }

  // A past run keeps the cell that it ran in, so a change to the cell leads back to the task, where it shows.
  const showCell = () => live || navigate(taskAddress(open.task.id.name), { replace: !progress.result });

  return (
    <Tabs className={classes.panel} value={view} onChange={(value) => setView(value as View)}>
      <div className={classes.bar}>
        <Tabs.List className={classes.tabs}>
          <Tabs.Tab value="actions">Actions</Tabs.Tab>
          <Tabs.Tab value="parameters">Parameters</Tabs.Tab>
          <Tabs.Tab value="cell">Cell</Tabs.Tab>
        </Tabs.List>
        <ImportButton open={open} />
        <ExportMenu document={open.task} />
      </div>
      <Tabs.Panel key={view} value={view} className={classes.scroll}>
        <PanelContext value={{ open, run, view, sought, follows: true }}>
          {view === "cell" ? (
            <CellPanel cell={open.cell} onEdit={showCell} />
          ) : (
            listAt(open.task.content, "steps").map((step, index) => (
              <StepSection key={textAt(step, "name") || index} path={["steps", index]} place={`Step ${index + 1}`} />
            ))
          )}
          {view === "parameters" && (
            <div className={classes.step}>
              <Row title="Solver">
                <OneOf document={open.task} path={["solver"]} label="solver" options={["daqp", "osqp"]} />
              </Row>
            </div>
          )}
        </PanelContext>
      </Tabs.Panel>
      <ProblemList problems={use(ProblemsContext)} documents={open.documents} onChoose={reveal} />
    </Tabs>
  );
}
