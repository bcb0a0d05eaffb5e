import { Tabs } from "@mantine/core";
import { use, useState } from "react";
import { flushSync } from "react-dom";
import { ProblemsContext } from "../documents/checking";
import type { DocumentId } from "../documents/drafts";
import { focusField } from "../documents/Field";
import { listAt, type Path, textAt } from "../documents/json";
import { ProblemList } from "../documents/ProblemList";
import type { RunFeed } from "../runs/feed";
import { useProgress } from "../runs/stream";
import type { OpenTask } from "../tasks/open";
import { type SkillView, StepSection } from "./StepSection";
import classes from "./skills.module.css";

export function SkillPanel({ open, feed, live }: { open: OpenTask; feed: RunFeed; live: boolean }) {
  const [view, setView] = useState<SkillView>("actions");
  const progress = useProgress(feed);

  function reveal(id: DocumentId, path: Path) {
    if (focusField(id, path)) return;
    flushSync(() => setView(path.includes("parameters") || path.includes("with") ? "parameters" : "actions"));
    focusField(id, path);
  }

  return (
    <Tabs className={classes.panel} value={view} onChange={(value) => setView(value as SkillView)}>
      <Tabs.List className={classes.tabs}>
        <Tabs.Tab value="actions">Actions</Tabs.Tab>
        <Tabs.Tab value="parameters">Parameters</Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel key={view} value={view} className={classes.scroll}>
        {listAt(open.task.content, "steps").map((step, index) => (
          <StepSection
            key={textAt(step, "name") || index}
            task={open.task}
            step={index}
            skill={open.skills.find(({ id }) => id.name === textAt(step, "skill"))}
            view={view}
            progress={progress}
            live={live}
          />
        ))}
      </Tabs.Panel>
      <ProblemList problems={use(ProblemsContext)} documents={open.documents} onChoose={reveal} />
    </Tabs>
  );
}
