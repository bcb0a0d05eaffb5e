import { ActionIcon, SegmentedControl, Tooltip } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import {
  type Icon,
  IconChartLine,
  IconRotateClockwise,
  IconZoomIn,
  IconZoomOut,
  IconZoomReset,
} from "@tabler/icons-react";
import { useMemo, useState } from "react";
import type { RunFeed } from "../runs/feed";
import { useDetail } from "../runs/stretches";
import { CompareMenu, OverlayKey } from "./Compare";
import { FORCE, TORQUE } from "./chart";
import type { Span } from "./clock";
import { useOverlays } from "./overlays";
import { PositionChart } from "./PositionChart";
import classes from "./plots.module.css";
import type { Signal } from "./trace";
import { spanOf, type View, zoomBy } from "./view";
import { WrenchChart } from "./WrenchChart";

const NONE: Signal[] = [];

function useSetting<T>(name: string, defaultValue: T) {
  return useLocalStorage<T>({ key: `snugfit.plots.${name}`, defaultValue, getInitialValueInEffect: false });
}

/** The wrench of the environment on each tool, in the frame of that arm's active action. */
export function Plots({ feed, task, arms }: { feed: RunFeed; task: string; arms: string[] }) {
  const [chosen, setChosen] = useState("");
  const [zoom, setZoom] = useState<Span | null>(null);
  const [hidden, setHidden] = useSetting("hidden", NONE);
  const [torque, setTorque] = useSetting("torque", true);
  const [against, setAgainst] = useSetting("position", false);
  const overlays = useOverlays(feed, zoom);
  useDetail(feed, zoom);
  const view = useMemo((): View => {
    const toggle = (signal: Signal) =>
      setHidden(hidden.includes(signal) ? hidden.filter((other) => other !== signal) : [...hidden, signal]);
    return { feed, overlays, zoom, setZoom, hidden, toggle };
  }, [feed, overlays, zoom, hidden, setHidden]);

  function zoomAtCursor(factor: number) {
    const [from, to] = spanOf(view);
    const middle = feed.clock.real(feed.clock.shown(from) + feed.clock.length([from, to]) / 2);
    zoomBy(view, factor, feed.cursor ?? (zoom || feed.whole.result ? middle : feed.time));
  }

  // Two arms and the plot against position do not fit side by side.
  const one = arms.includes(chosen) ? chosen : against ? arms[0] : undefined;
  const shown = one ? [one] : arms.length > 0 ? arms : [""];
  const choices = [
    { value: "", label: "All arms", disabled: against },
    ...arms.map((arm) => ({ value: arm, label: arm })),
  ];
  return (
    <section className={classes.plots} aria-label="Forces and torques on the tool">
      <div className={classes.sheet}>
        {overlays.length > 0 && <OverlayKey feed={feed} overlays={overlays} />}
        <div className={classes.arms}>
          {shown.map((arm) => (
            <section key={arm} className={classes.arm} aria-label={`Wrench of ${arm || "the arm"}`}>
              {arms.length > 1 && (
                <header>
                  <h3>Arm {arm}</h3>
                  {arm === shown.at(-1) && (
                    <SegmentedControl
                      className={classes.choice}
                      size="xs"
                      aria-label="Arms to plot"
                      data={choices}
                      value={one ?? ""}
                      onChange={setChosen}
                    />
                  )}
                </header>
              )}
              <WrenchChart spec={FORCE} view={view} arm={arm} upper lower={!torque} />
              {torque && <WrenchChart spec={TORQUE} view={view} arm={arm} upper={false} lower />}
            </section>
          ))}
          {against && <PositionChart view={view} arm={one ?? ""} />}
        </div>
      </div>
      <div className={classes.tools} role="toolbar" aria-label="Plots" aria-orientation="vertical">
        <Tool icon={IconRotateClockwise} label="Torque" on={torque} onClick={() => setTorque(!torque)} />
        <Tool icon={IconChartLine} label="Force against position" on={against} onClick={() => setAgainst(!against)} />
        <CompareMenu feed={feed} task={task} />
        <hr />
        <Tool
          icon={IconZoomIn}
          label="Zoom in"
          hint="Or drag across a plot, scroll, or click an action's name"
          disabled={feed.id === undefined}
          onClick={() => zoomAtCursor(0.5)}
        />
        <Tool icon={IconZoomOut} label="Zoom out" disabled={!zoom} onClick={() => zoomAtCursor(2)} />
        <Tool
          icon={IconZoomReset}
          label="Show the whole run"
          hint="Or double-click a plot"
          disabled={!zoom}
          onClick={() => setZoom(null)}
        />
      </div>
    </section>
  );
}

interface ToolProps {
  icon: Icon;
  label: string;
  hint?: string;
  on?: boolean;
  disabled?: boolean;
  onClick: () => void;
}

function Tool({ icon: Picture, label, hint, on, disabled, onClick }: ToolProps) {
  return (
    <Tooltip label={hint ? `${label}. ${hint}.` : label} position="left">
      <ActionIcon
        size={24}
        variant={on ? "light" : "subtle"}
        color={on ? undefined : "gray"}
        aria-label={label}
        aria-pressed={on}
        disabled={disabled}
        onClick={onClick}
      >
        <Picture size={15} />
      </ActionIcon>
    </Tooltip>
  );
}
