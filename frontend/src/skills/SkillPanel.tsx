import { ActionIcon, Button, Tabs, Tooltip } from "@mantine/core";
import { IconArrowsMoveVertical, IconFold } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { useShown } from "../app/context";
import { Placeholder } from "../app/Placeholder";
import { useSought } from "../app/reveal";
import { showView } from "../app/views";
import { OneOf } from "../documents/Choices";
import { contentNow } from "../documents/editable";
import { listAt, textAt } from "../documents/json";
import { ExportMenu } from "../exchange/ExportMenu";
import { ImportButton } from "../exchange/ImportDialog";
import type { Visit } from "../runs/feed";
import { useProgress } from "../runs/stream";
import { useActionKeys } from "./commands";
import { PLANNING_KEYS } from "./Planning";
import { PanelContext, type View } from "./panel";
import { Row } from "./rows/Row";
import { StepSection } from "./StepSection";
import { select, useSelectedUse, useSelection } from "./selection";
import classes from "./skills.module.css";
import { isCleanup, SECTIONS } from "./uses";

export function SkillPanel() {
  const { open, feed, live } = useShown();
  const [view, setView] = useState<View>("actions");
  const [allOpen, setAllOpen] = useState(false);
  const selected = { use: useSelectedUse(), action: useSelection().action?.name };
  const clipboard = useActionKeys(open, selected.use, selected.action);
  const steps = listAt(open.task.content, "steps");
  const progress = useProgress(feed);
  const run = { progress, live, isCleanup: (visit: Visit) => isCleanup(open.task.content, open.contents, visit) };

  const field = useSought();
  useEffect(() => {
    if (field?.id.kind !== "skill") return;
    const [key, index] = field.path;
    const isAction = SECTIONS.some((section) => section === key);
    setView(
      isAction || key === "outcomes" ? "actions" : PLANNING_KEYS.includes(String(key)) ? "planning" : "parameters",
    );
    if (isAction) select(field.id.name, textAt(contentNow(field.id), key ?? "", index ?? 0, "name"));
  }, [field]);

  // What is added from the palette, or chosen in the graph, is shown.
  useEffect(() => {
    if (selected.action) setView("actions");
  }, [selected.action]);
  const folding = allOpen ? "Close the cards" : "Open all cards";

  return (
    <Tabs className={classes.panel} value={view} onChange={(value) => setView(value as View)}>
      <div className={classes.bar}>
        <Tabs.List className={classes.tabs}>
          <Tabs.Tab value="actions" px={10}>
            Actions
          </Tabs.Tab>
          <Tabs.Tab value="parameters" px={10}>
            Parameters
          </Tabs.Tab>
          <Tabs.Tab value="planning" px={10}>
            Planning
          </Tabs.Tab>
        </Tabs.List>
        {view === "actions" && (
          <Tooltip label={folding}>
            <ActionIcon variant="subtle" color="gray" aria-label={folding} onClick={() => setAllOpen(!allOpen)}>
              {allOpen ? <IconFold size={16} /> : <IconArrowsMoveVertical size={16} />}
            </ActionIcon>
          </Tooltip>
        )}
        <ImportButton open={open} />
        <ExportMenu document={open.task} />
      </div>
      <Tabs.Panel key={view} value={view} className={classes.scroll}>
        <PanelContext value={{ open, run, view, selected, allOpen, clipboard, follows: true }}>
          {steps.length === 0 && open.assembly && (
            <Placeholder
              title="This task is not planned yet"
              action={<Button onClick={() => showView("assembly")}>Open the assembly</Button>}
            >
              Plan it from its assembly, and edit its skills here.
            </Placeholder>
          )}
          {steps.length === 0 && !open.assembly && (
            <Placeholder
              title="This task runs no skill yet"
              action={<Button onClick={() => showView("task")}>Add a skill</Button>}
            >
              Give it one in the Task view, and edit that here.
            </Placeholder>
          )}
          {steps.map((step, index) => (
            <StepSection key={textAt(step, "name") || index} path={["steps", index]} place={`Step ${index + 1}`} />
          ))}
          {view === "parameters" && (
            <div className={classes.solver}>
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
