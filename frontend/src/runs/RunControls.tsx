import { Button } from "@mantine/core";
import { IconPlayerPlayFilled, IconPlayerStopFilled } from "@tabler/icons-react";
import { Link } from "wouter";
import { runAddress } from "../app/addresses";
import hardware from "../hardware/hardware.module.css";
import { useTarget } from "../hardware/target";
import { WorkerMenu } from "../hardware/WorkerMenu";
import { Needs } from "../team/Needs";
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
  const { name, isReal } = useTarget();
  const workers = activity.workers ?? [];
  const isBusy = workers.some((worker) => worker.name === name && activity.running.some(({ id }) => id === worker.run));
  const hasChoice = workers.some((worker) => worker.name !== name);
  const steered = useSteered(activity.running);
  return (
    <>
      <PaceControls run={steered} />
      <WorkerStatus activity={activity} runId={runId} />
      <Needs right={isReal ? "operate" : "simulate"}>
        <Button
          title={`Save, check and run the task on ${isReal ? `the real robot ${name}` : "a simulated robot"}`}
          className={isReal ? hardware.moves : undefined}
          style={hasChoice ? { borderTopRightRadius: 0, borderBottomRightRadius: 0 } : undefined}
          size="xs"
          h={32}
          fz="sm"
          leftSection={<IconPlayerPlayFilled size={14} />}
          disabled={!canDeploy || isBusy || commands.saving}
          loading={commands.deploying}
          onClick={commands.deploy}
        >
          Deploy
        </Button>
      </Needs>
      {hasChoice && <WorkerMenu workers={workers} />}
      <Needs right="simulate">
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
      </Needs>
    </>
  );
}

function WorkerStatus({ activity: { workers, running, offline }, runId }: Pick<Props, "activity" | "runId">) {
  const paused = running.find(({ pace }) => pace?.paused);
  const unseen = (paused ? [paused] : running).find(({ id }) => id !== runId);
  const { name, isReal } = useTarget();
  const chosen = workers?.find((worker) => worker.name === name);
  // A real robot that moves is named first, whichever worker is chosen.
  const real = running.length > 0 ? running.some(({ simulated }) => !simulated) : isReal;
  const robot = real ? "Real robot" : "Simulated robot";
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
            : isReal
              ? [chosen?.robot?.armed ? "ready" : "unknown", `${robot} ${chosen?.robot?.armed ? "armed" : "disarmed"}`]
              : ["ready", `${robot} ready`];
  return (
    <span
      className={classes.worker}
      data-state={state}
      data-real={(real && state === "busy") || undefined}
      role="status"
      aria-label="Worker"
    >
      {words} {unseen && !offline && <Link href={runAddress(unseen)}>{unseen.task}</Link>}
    </span>
  );
}
