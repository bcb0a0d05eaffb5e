import { Button } from "@mantine/core";
import { IconPlayerPlayFilled, IconPlayerStopFilled } from "@tabler/icons-react";
import { Link } from "wouter";
import { runAddress } from "../app/addresses";
import type { Commands } from "./commands";
import { PaceControls } from "./PaceControls";
import { useSteered } from "./pace";
import type { Activity } from "./queries";
import classes from "./runs.module.css";

interface Props {
  activity: Activity;
  commands: Commands;
  canDeploy: boolean;
  /** The run that is shown. */
  runId: string | undefined;
}

export function RunControls({ activity, commands, canDeploy, runId }: Props) {
  const moving = activity.running.length > 0 || commands.deploying;
  const allBusy = activity.running.length > 0 && activity.running.length >= (activity.workers?.length ?? 0);
  const steered = useSteered(activity.running);
  return (
    <>
      <PaceControls run={steered} />
      <WorkerStatus activity={activity} runId={runId} />
      <Button
        title="Save, check and run the task"
        size="xs"
        h={32}
        fz="sm"
        leftSection={<IconPlayerPlayFilled size={14} />}
        disabled={!canDeploy || allBusy || commands.saving}
        loading={commands.deploying}
        onClick={commands.deploy}
      >
        Deploy
      </Button>
      <Button
        size="xs"
        h={32}
        fz="sm"
        variant={moving ? "filled" : "default"}
        color="red.9"
        leftSection={<IconPlayerStopFilled size={14} color={moving ? undefined : "var(--error)"} />}
        rightSection={
          <kbd className={classes.key} aria-hidden>
            Esc
          </kbd>
        }
        aria-keyshortcuts="Escape"
        onClick={commands.stop}
      >
        Stop
      </Button>
    </>
  );
}

function WorkerStatus({ activity: { workers, running, offline }, runId }: Pick<Props, "activity" | "runId">) {
  const paused = running.find(({ pace }) => pace?.paused);
  const unseen = (paused ? [paused] : running).find(({ id }) => id !== runId);
  const robot = workers?.every(({ simulated }) => simulated) ? "Simulated robot" : "Robot";
  const [state, words] = offline
    ? ["lost", "No connection"]
    : !workers
      ? ["unknown", "Connecting"]
      : workers.length === 0
        ? ["lost", "No worker is connected"]
        : paused
          ? ["paused", "Paused"]
          : running.length > 0
            ? ["busy", `${robot} running`]
            : ["ready", `${robot} ready`];
  return (
    <span className={classes.worker} data-state={state} role="status" aria-label="Worker">
      {words} {unseen && !offline && <Link href={runAddress(unseen)}>{unseen.task}</Link>}
    </span>
  );
}
