import { Button, Checkbox, Group, Loader } from "@mantine/core";
import { IconAlertTriangleFilled, IconCircleCheckFilled, IconCircleXFilled } from "@tabler/icons-react";
import { skipToken, useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Check, RealRobot } from "../api/types";
import { Dialog } from "../app/Dialog";
import type { Commands } from "../runs/commands";
import { Needs } from "../team/Needs";
import classes from "./hardware.module.css";
import { fetchClearance, setArmed } from "./requests";
import { type RealWorker, showChecks } from "./target";

const TITLES: Record<Check["name"], string> = {
  robot: "Robot",
  cell: "Cell",
  posture: "Posture",
  sensor: "Force source",
  forces: "Forces",
  simulation: "Simulation",
  motion: "Motion",
  armed: "Armed",
};
const ICONS = { passed: IconCircleCheckFilled, warning: IconAlertTriangleFilled, failed: IconCircleXFilled };

interface Props {
  worker: RealWorker;
  task: string | undefined;
  commands: Commands;
}

/** What stands between a task and a real robot, each with its cure at hand. */
export function ChecksDialog({ worker: { name, robot }, task, commands }: Props) {
  const { data, error, isFetching } = useQuery({
    queryKey: ["runs", "checks", name, task, robot.armed, robot.at_home, robot.trouble],
    queryFn: task === undefined ? skipToken : () => fetchClearance(name, task),
    placeholderData: (before) => before,
    gcTime: 0,
  });
  const close = () => showChecks(false);
  const then = (command: () => void) => () => {
    close();
    command();
  };
  const cures: Partial<Record<Check["name"], ReactNode>> = {
    simulation: (
      <Needs right="simulate">
        <Button size="compact-xs" variant="default" onClick={then(commands.simulate)}>
          Simulate
        </Button>
      </Needs>
    ),
    posture: (
      <Needs right="operate">
        <Button
          size="compact-xs"
          className={classes.moves}
          disabled={!robot.armed}
          title={robot.armed ? "Slowly, round what the cell has. Watch it, with Stop at hand." : "Arm the robot first"}
          onClick={then(commands.home)}
        >
          Move home
        </Button>
      </Needs>
    ),
  };
  return (
    <Dialog title={`Before a run on the real robot ${name}`} onClose={close}>
      {error && <p role="alert">{error.message}</p>}
      {!data && isFetching && <Loader size="sm" aria-label="Checking" />}
      <ul className={classes.checks} aria-label="Checks" aria-busy={isFetching}>
        {data?.checks
          .filter((check) => check.name !== "armed")
          .map((check) => (
            <Row key={check.name} check={check}>
              {check.verdict === "failed" && cures[check.name]}
            </Row>
          ))}
        <Arming name={name} robot={robot} />
      </ul>
      <Group justify="space-between" wrap="nowrap" mt="md">
        <p className={classes.about}>
          {data?.first_run && (
            <strong>Until it has succeeded here, it runs at {Math.round(100 * data.top_speed)} %. </strong>
          )}
          The worker stops at {robot.limits.force} N, {robot.limits.torque} N·m and{" "}
          {Math.round(1000 * robot.limits.speed)} mm/s. This does not replace the robot's own safety functions.
        </p>
        <Needs right="operate">
          <Button
            className={classes.moves}
            flex="none"
            disabled={!data?.ready || isFetching || !!error}
            onClick={then(commands.deploy)}
          >
            Deploy to {name}
          </Button>
        </Needs>
      </Group>
    </Dialog>
  );
}

function Row({ check: { name, verdict, text }, children }: { check: Check; children?: ReactNode }) {
  const Icon = ICONS[verdict];
  return (
    <li data-verdict={verdict} aria-label={TITLES[name]}>
      <Icon size={16} role="img" aria-label={verdict} />
      <b>{TITLES[name]}</b>
      <p className={classes.finding}>{text}</p>
      {children}
    </li>
  );
}

function Arming({ name, robot }: { name: string; robot: RealRobot }) {
  const [isClear, setClear] = useState(false);
  const change = useMutation({
    mutationFn: (armed: boolean) => setArmed(name, armed),
    onSettled: () => setClear(false),
  });
  const text = change.error?.message ?? robot.disarmed_because ?? "A run moves the robot, until it is disarmed.";
  return (
    <Row check={{ name: "armed", verdict: robot.armed ? "passed" : "failed", text }}>
      <Needs right="operate">
        <Button
          size="compact-xs"
          variant="default"
          disabled={!robot.armed && (!isClear || !!robot.trouble)}
          loading={change.isPending}
          onClick={() => change.mutate(!robot.armed)}
        >
          {robot.armed ? "Disarm" : "Arm"}
        </Button>
      </Needs>
      {!robot.armed && (
        <Checkbox
          className={classes.promise}
          size="xs"
          label="Nobody is within its reach, and its emergency stop is at hand"
          checked={isClear}
          onChange={({ target }) => setClear(target.checked)}
        />
      )}
    </Row>
  );
}
