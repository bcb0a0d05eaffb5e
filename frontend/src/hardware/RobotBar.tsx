import { Button } from "@mantine/core";
import { IconLock, IconLockOpen } from "@tabler/icons-react";
import type { Worker } from "../api/types";
import { complain } from "../app/Notices";
import type { Commands } from "../runs/commands";
import { Needs } from "../team/Needs";
import { ChecksDialog } from "./ChecksDialog";
import classes from "./hardware.module.css";
import { RealTag } from "./Reality";
import { setArmed } from "./requests";
import { chooseWorker, isRealWorker, type RealWorker, SIMULATOR, showChecks, stateOf, useTarget } from "./target";

interface Props {
  workers: Worker[] | undefined;
  task: string | undefined;
  commands: Commands;
}

/** Above the 3D view, while Deploy goes to a real robot. */
export function RobotBar({ workers, task, commands }: Props) {
  const { name, isReal, checksShown } = useTarget();
  if (!isReal) return null;
  const worker = workers?.filter(isRealWorker).find((each) => each.name === name);
  return (
    <section className={classes.bar} data-armed={worker?.robot.armed || undefined} aria-label="Real robot">
      <RealTag />
      <b>{name}</b>
      <p className={classes.note} role="status" title={worker && noteOn(worker)}>
        <b>{worker ? stateOf(worker) : "Not connected"}</b> {worker ? noteOn(worker) : "It comes back disarmed."}
      </p>
      {worker ? (
        <Buttons worker={worker} />
      ) : (
        <Button size="compact-xs" variant="default" onClick={() => chooseWorker({ name: SIMULATOR, simulated: true })}>
          Use the simulator
        </Button>
      )}
      {worker && checksShown && <ChecksDialog worker={worker} task={task} commands={commands} />}
    </section>
  );
}

function noteOn({ robot, run, pace }: RealWorker): string {
  if (run) return pace && pace.top_speed < 1 ? `Held to ${Math.round(100 * pace.top_speed)} % of its speed.` : "";
  if (robot.trouble ?? robot.disarmed_because) return robot.trouble ?? robot.disarmed_because ?? "";
  return robot.at_home ? "Deploy moves it." : "It is not at its start posture.";
}

function Buttons({ worker: { name, robot, run } }: { worker: RealWorker }) {
  const disarm = () => setArmed(name, false).catch((error) => complain("It may still be armed", error));
  return (
    <>
      <Button size="compact-xs" variant="default" disabled={!!run} onClick={() => showChecks(true)}>
        Checks
      </Button>
      <Needs right="operate">
        <Button
          size="compact-xs"
          w={78}
          variant="default"
          leftSection={robot.armed ? <IconLock size={13} /> : <IconLockOpen size={13} />}
          onClick={robot.armed ? disarm : () => showChecks(true)}
        >
          {robot.armed ? "Disarm" : "Arm…"}
        </Button>
      </Needs>
    </>
  );
}
