import { Button, Menu } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import {
  IconCheck,
  IconGauge,
  IconPlayerPauseFilled,
  IconPlayerPlayFilled,
  IconPlayerTrackNextFilled,
} from "@tabler/icons-react";
import { use } from "react";
import { ShownContext } from "../app/context";
import { Slot } from "../app/slots";
import { useView } from "../app/views";
import { Needs } from "../team/Needs";
import { BreakpointMenu } from "./BreakpointMenu";
import classes from "./bar.module.css";
import { useDebugging } from "./breakpoints";
import { steer } from "./pace";
import type { RunningRun } from "./queries";

const SPEEDS = [1, 0.75, 0.5, 0.25, 0.1, 0.05];
const percent = (speed: number) => `${Math.round(100 * speed)} %`;

/** The debugger, at the right end of the dock's bar. */
export function PaceControls({ run }: { run: RunningRun | undefined }) {
  const shown = use(ShownContext);
  const view = useView();
  const isWanted = run || (shown && (view === "skill" || view === "task"));
  return (
    <Slot name="tools">
      {isWanted && (
        <div className={classes.pace} role="toolbar" aria-label="Debugger">
          {run && <Stepper run={run} isShown={run.id === shown?.run?.id} />}
          <SpeedMenu run={run} />
          {shown && <BreakpointMenu />}
        </div>
      )}
    </Slot>
  );
}

function Stepper({ run: { id, task, pace }, isShown }: { run: RunningRun; isShown: boolean }) {
  const paused = !!pace?.paused;
  const toggle = () => steer(id, { command: paused ? "resume" : "pause" });
  const step = () => steer(id, { command: "step" });
  useWindowEvent("keydown", (event) => {
    const act = { F8: toggle, F10: step }[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return;
    event.preventDefault();
    if (!event.repeat) act();
  });
  const Icon = paused ? IconPlayerPlayFilled : IconPlayerPauseFilled;
  return (
    <>
      {(paused || !isShown) && (
        <span className={classes.state} data-paused={paused || undefined} data-shown={isShown || undefined}>
          {!isShown && `${task}: `}
          {!paused ? "Running" : pace?.before ? `Paused before ${pace.before.action}` : "Paused"}
        </span>
      )}
      <Needs right="simulate" hint={paused ? "Go on to the next breakpoint (F8)" : "Halt on the path (F8)"}>
        <Button
          size="compact-xs"
          w={76}
          variant={paused ? "filled" : "default"}
          leftSection={<Icon size={12} />}
          aria-keyshortcuts="F8"
          // The second click of a double click on Pause must not set the robot going again.
          onClick={(event) => event.detail < 2 && toggle()}
        >
          {paused ? "Resume" : "Pause"}
        </Button>
      </Needs>
      <Needs right="simulate" hint="Go on until the next action is about to begin (F10)">
        <Button
          size="compact-xs"
          variant="default"
          leftSection={<IconPlayerTrackNextFilled size={12} />}
          aria-keyshortcuts="F10"
          onClick={step}
        >
          Step
        </Button>
      </Needs>
    </>
  );
}

function SpeedMenu({ run }: { run: RunningRun | undefined }) {
  const kept = useDebugging(({ speed }) => speed);
  const speed = run ? (run.pace?.speed ?? 1) : kept;
  const top = run?.pace?.top_speed ?? 1;
  function choose(chosen: number) {
    // A change to the kept speed reaches the run by itself.
    if (run && chosen === kept) steer(run.id, { speed: chosen });
    useDebugging.setState({ speed: chosen });
  }
  return (
    <Menu position="top-end" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button
          size="compact-xs"
          variant={speed < 1 ? "light" : "subtle"}
          color={speed < 1 ? "yellow" : "gray"}
          leftSection={<IconGauge size={14} />}
          title="Speed override"
          aria-label={`Speed override: ${percent(speed)}`}
        >
          {percent(speed)}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>{top < 1 ? `The worker allows ${percent(top)}` : "Robot speed"}</Menu.Label>
        {SPEEDS.map((option) => (
          <Menu.Item
            key={option}
            disabled={option > top}
            rightSection={option === speed && <IconCheck size={14} />}
            onClick={() => choose(option)}
          >
            {percent(option)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
