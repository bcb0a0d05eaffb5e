import { Tabs } from "@mantine/core";
import { useEffect, useState } from "react";
import { useShown } from "../app/context";
import { useSought } from "../app/reveal";
import { OneOf } from "../documents/Choices";
import { listAt, textAt } from "../documents/json";
import { ExportMenu } from "../exchange/ExportMenu";
import { ImportButton } from "../exchange/ImportDialog";
import type { Visit } from "../runs/feed";
import { useProgress } from "../runs/stream";
import { type Panel, PanelContext, type View } from "./panel";
import { Row } from "./rows/Row";
import { StepSection } from "./StepSection";
import classes from "./skills.module.css";
import { isCleanup } from "./uses";

export function SkillPanel() {
  const { open, feed, live } = useShown();
  const [view, setView] = useState<View>("actions");
  const [sought, setSought] = useState<Panel["sought"]>(null);
  const progress = useProgress(feed);
  const run = { progress, live, isCleanup: (visit: Visit) => isCleanup(open.task.content, open.contents, visit) };

  const field = useSought();
  useEffect(() => {
    if (field?.id.kind !== "skill") return;
    setView(field.path[0] === "parameters" ? "parameters" : "actions");
    setSought({ skill: field.id.name });
  }, [field]);

  return (
    <Tabs className={classes.panel} value={view} onChange={(value) => setView(value as View)}>
      <div className={classes.bar}>
        <Tabs.List className={classes.tabs}>
          <Tabs.Tab value="actions">Actions</Tabs.Tab>
          <Tabs.Tab value="parameters">Parameters</Tabs.Tab>
        </Tabs.List>
        <ImportButton open={open} />
        <ExportMenu document={open.task} />
      </div>
      <Tabs.Panel key={view} value={view} className={classes.scroll}>
        <PanelContext value={{ open, run, view, sought, follows: true }}>
          {listAt(open.task.content, "steps").map((step, index) => (
            <StepSection key={textAt(step, "name") || index} path={["steps", index]} place={`Step ${index + 1}`} />
          ))}
          {view === "parameters" && (
            <div className={classes.step}>
              <Row title="Solver">
                <OneOf document={open.task} path={["solver"]} label="solver" options={["daqp", "osqp"]} />
              </Row>
            </div>
          )}
        </PanelContext>
      </Tabs.Panel>
    </Tabs>
  );
}
