import { useDocumentTitle } from "@mantine/hooks";
import { Suspense, useEffect, useRef } from "react";
import { navigate } from "wouter/use-browser-location";
import { hasStatus } from "../api/client";
import type { Problem } from "../api/types";
import { ConflictDialog } from "../documents/ConflictDialog";
import { ProblemsContext, useProblems } from "../documents/checking";
import { forgetHistory } from "../documents/history";
import { ProblemList } from "../documents/ProblemList";
import { isError } from "../documents/problems";
import { Conflict } from "../documents/saving";
import { UndoButtons } from "../documents/UndoButtons";
import { UnsavedChanges } from "../documents/UnsavedChanges";
import { useFollowers } from "../frames/followers";
import { RobotBar } from "../hardware/RobotBar";
import { useCommands } from "../runs/commands";
import { Prompts } from "../runs/Prompts";
import { useActivity, useRun } from "../runs/queries";
import { RunControls } from "../runs/RunControls";
import { RunHistory } from "../runs/RunHistory";
import { RunPane } from "../runs/RunPane";
import { useRunFeed } from "../runs/stream";
import { Landing } from "../tasks/Landing";
import { useOpenTask } from "../tasks/open";
import { TaskList } from "../tasks/TaskList";
import { UnappliedText } from "../text/UnappliedText";
import { useScene } from "../viewer/scene";
import { Viewer } from "../viewer/Viewer";
import { runAddress } from "./addresses";
import classes from "./app.module.css";
import { Boundary } from "./Boundary";
import { ShownContext } from "./context";
import { Dock } from "./Dock";
import { Header } from "./Header";
import { Complaint, Notices } from "./Notices";
import { Placeholder } from "./Placeholder";
import { reveal } from "./reveal";
import { Outlet } from "./slots";
import { useView, VIEWS } from "./views";

/** The panes. The 3D view, the forces and Stop are always here; the view that is chosen fills the rest. */
export function Workspace({ taskName, runId }: { taskName?: string; runId?: string }) {
  const { open, error } = useOpenTask(taskName);
  const documents = open?.documents ?? [];
  const followers = useFollowers(documents);
  const checked = useProblems(documents);
  const activity = useActivity();
  const commands = useCommands(taskName, documents, activity.running);
  const run = useRun(runId);
  const { feed, interrupted } = useRunFeed(run.data?.id);
  const scene = useScene(open, run.data?.id, run.isLoading);
  const live = run.data?.outcome === null;
  const reality = run.data?.simulated === false ? "REAL · " : "";
  useDocumentTitle(taskName ? `${reality}${taskName} · Snugfit` : "Snugfit");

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

  // biome-ignore lint/correctness/useExhaustiveDependencies: an edit to a task that is out of sight is not to be undone
  useEffect(forgetHistory, [taskName]);

  const view = useView();
  const { Content, title } = VIEWS[view];
  const hasContent = open || view === "library";
  const { failure } = commands;
  // The Assembly view says in its own way that a task is yet to be planned.
  const isUnplanned = ({ kind, path }: Problem) => view === "assembly" && kind === "task" && String(path) === "steps";
  const problems = commands.refusals ?? checked.filter((problem) => !isUnplanned(problem));
  const status = open && (
    <>
      <UndoButtons />
      <UnsavedChanges documents={[...documents, ...followers]} saving={commands.saving} onSave={commands.save} />
      <UnappliedText documents={documents} />
    </>
  );
  return (
    <ShownContext value={open ? { open, scene, run: run.data, feed, live, commands } : null}>
      <ProblemsContext value={problems}>
        <div className={classes.workspace}>
          <Header
            title={taskName}
            status={status}
            controls={<RunControls activity={activity} commands={commands} canDeploy={!!open} runId={runId} />}
          />
          <nav className={classes.sidebar} aria-label="Sidebar">
            <TaskList current={taskName} running={activity.running} />
            <Outlet name="sidebar" className={classes.sections} />
            {open && <RunHistory task={open.task.id.name} current={runId} />}
          </nav>
          <main className={classes.stage} data-wide={!hasContent || undefined}>
            <RobotBar workers={activity.workers} task={open ? taskName : undefined} commands={commands} />
            <Notices offline={activity.offline || (interrupted && live)}>
              <Prompts running={activity.running} feed={feed} />
              {failure && !(failure.error instanceof Conflict) && (
                <Complaint title={failure.title} message={failure.error.message} onClose={commands.dismiss} />
              )}
            </Notices>
            {open ? (
              <>
                <Viewer scene={scene} cell={open.cell} feed={feed} />
                <RunPane runId={runId} hasErrors={problems.some(isError)} />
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
            {hasContent && <Dock />}
          </main>
          {hasContent && (
            <aside className={classes.inspector} aria-label={`${title} panel`}>
              <Outlet name="inspector" className={classes.properties} />
              <Boundary key={`${view}/${taskName}`} title="This view cannot be shown">
                <Suspense>
                  <Content />
                </Suspense>
              </Boundary>
              <ProblemList problems={problems} documents={documents} onChoose={reveal} />
            </aside>
          )}
          {failure?.error instanceof Conflict && <ConflictDialog conflict={failure.error} onClose={commands.dismiss} />}
        </div>
      </ProblemsContext>
    </ShownContext>
  );
}
