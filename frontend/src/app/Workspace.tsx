import { Alert } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { IconAlertCircle, IconPlugConnectedX } from "@tabler/icons-react";
import { useEffect, useRef } from "react";
import { navigate } from "wouter/use-browser-location";
import { hasStatus } from "../api/client";
import { ConflictDialog } from "../documents/ConflictDialog";
import { ProblemsContext, useProblems } from "../documents/checking";
import { isError } from "../documents/problems";
import { Conflict } from "../documents/saving";
import { UnsavedChanges } from "../documents/UnsavedChanges";
import { Plots } from "../plots/Plots";
import { useCommands } from "../runs/commands";
import { Prompts } from "../runs/Prompts";
import { useActivity, useRun } from "../runs/queries";
import { RunControls } from "../runs/RunControls";
import { RunHistory } from "../runs/RunHistory";
import { RunSummary } from "../runs/RunSummary";
import { useRunFeed } from "../runs/stream";
import { SkillPanel } from "../skills/SkillPanel";
import { Landing } from "../tasks/Landing";
import { useOpenTask } from "../tasks/open";
import { TaskList } from "../tasks/TaskList";
import { useScene } from "../viewer/scene";
import { Viewer } from "../viewer/Viewer";
import { runAddress } from "./addresses";
import classes from "./app.module.css";
import { Boundary } from "./Boundary";
import { Header } from "./Header";
import { Placeholder } from "./Placeholder";

/** Navigation on the left, the cell and its run in the middle, and on the right the document that is being edited. */
export function Workspace({ taskName, runId }: { taskName?: string; runId?: string }) {
  const { open, error } = useOpenTask(taskName);
  const documents = open?.documents ?? [];
  const checked = useProblems(documents);
  const activity = useActivity();
  const commands = useCommands(taskName, documents, activity.running);
  const run = useRun(runId);
  const { feed, interrupted } = useRunFeed(run.data?.id);
  const scene = useScene(open, run.data?.id, run.isLoading);
  const live = run.data?.outcome === null;
  useDocumentTitle(taskName ? `${taskName} · Snugfit` : "Snugfit");

  // A run of this task is shown once, when it is first seen; after that the user may look at others.
  const current = activity.running.find(({ task }) => task === taskName);
  const shown = useRef<string>(undefined);
  useEffect(() => {
    if (!current || shown.current === current.id) return;
    shown.current = current.id;
    if (runId !== current.id) navigate(runAddress(current));
  }, [current, runId]);

  useEffect(() => {
    if (run.data && run.data.task !== taskName) navigate(runAddress(run.data), { replace: true });
  }, [run.data, taskName]);

  const { failure } = commands;
  const problems = commands.refusals ?? checked;
  return (
    <div className={classes.workspace}>
      <Header
        title={taskName}
        status={open && <UnsavedChanges documents={documents} saving={commands.saving} onSave={commands.save} />}
        controls={<RunControls activity={activity} commands={commands} canDeploy={!!open} runId={runId} />}
      />
      <nav className={classes.sidebar} aria-label="Tasks and runs">
        <TaskList current={taskName} running={activity.running} />
        {open && <RunHistory task={open.task.id.name} current={runId} />}
      </nav>
      <main className={classes.stage} data-wide={!open || undefined}>
        <div className={classes.notices}>
          {(activity.offline || (interrupted && live)) && (
            <Alert
              color="orange"
              variant="default"
              icon={<IconPlugConnectedX color="var(--bad)" />}
              title="Connection lost"
            >
              Trying again. Your edits are kept. A run in progress may go on, and Stop cannot reach it from here.
            </Alert>
          )}
          <Prompts running={activity.running} feed={feed} />
          {failure && !(failure.error instanceof Conflict) && (
            <Alert
              variant="default"
              icon={<IconAlertCircle color="var(--error)" />}
              title={failure.title}
              withCloseButton
              closeButtonLabel="Dismiss"
              onClose={commands.dismiss}
            >
              {failure.error.message}
            </Alert>
          )}
        </div>
        {open ? (
          <>
            <Viewer scene={scene} cell={open.cell} feed={feed} />
            <RunSummary open={open} run={run} feed={feed} hasErrors={problems.some(isError)} />
            <Plots feed={feed} arms={scene.data?.scene.arms ?? []} />
          </>
        ) : error || run.error ? (
          <Placeholder title={hasStatus(error ?? run.error, 404) ? "Not found" : "This could not be loaded"}>
            {(error ?? run.error)?.message}
          </Placeholder>
        ) : taskName || runId ? (
          <Placeholder loading title="Loading" />
        ) : (
          <Landing />
        )}
      </main>
      {open && (
        <aside className={classes.inspector} aria-label="Skills of the task">
          <Boundary key={taskName} title="The skill cannot be shown">
            <ProblemsContext value={problems}>
              <SkillPanel open={open} feed={feed} live={live} />
            </ProblemsContext>
          </Boundary>
        </aside>
      )}
      {failure?.error instanceof Conflict && <ConflictDialog conflict={failure.error} onClose={commands.dismiss} />}
    </div>
  );
}
