import { ActionIcon, Tooltip } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { UseQueryResult } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { API } from "../api/client";
import type { Run, RunResult, Truth } from "../api/types";
import { textAt } from "../documents/json";
import { isCleanup } from "../skills/uses";
import type { OpenTask } from "../tasks/open";
import type { RunFeed } from "./feed";
import { refreshRuns } from "./queries";
import classes from "./runs.module.css";
import { drawOnSamples, useProgress } from "./stream";
import { ToneIcon } from "./ToneIcon";
import { judge } from "./verdict";

interface Props {
  open: OpenTask;
  run: UseQueryResult<Run>;
  feed: RunFeed;
  hasErrors: boolean;
}

/** The strip between the 3D view and the plots: what to do next, how the run is going, or its verdict. */
export function RunSummary({ open, run: { data: run, error, isLoading }, feed, hasErrors }: Props) {
  const { result } = useProgress(feed);
  const endedInStream = result !== null && run?.outcome === null;
  useEffect(() => {
    if (endedInStream) void refreshRuns();
  }, [endedInStream]);

  const ending = result ?? (run?.outcome ? { ...run, outcome: run.outcome } : null);
  if (run && ending) return <Verdict run={run} ending={ending} />;
  if (run) return <Running open={open} run={run} feed={feed} />;
  const [state, advice] = hasErrors
    ? ["Not ready", "Mend the problems on the right."]
    : ["Ready to deploy", "Run it as it is, or change a value first."];
  return (
    <section className={classes.summary} aria-label="Run">
      <div className={classes.headline}>
        <h2>{error ? "Run not loaded" : isLoading ? "Loading the run" : state}</h2>
        {!error && !isLoading && <p>{advice}</p>}
      </div>
      <div className={classes.finding} data-span>
        <h3>{error ? "Error" : "Task"}</h3>
        <p>{error?.message ?? (textAt(open.task.content, "description") || "This task has no description.")}</p>
      </div>
    </section>
  );
}

function Running({ open, run, feed }: { open: OpenTask; run: Run; feed: RunFeed }) {
  const { visits } = useProgress(feed);
  const clock = useRef<HTMLSpanElement>(null);
  useEffect(
    () =>
      drawOnSamples(feed, 100, () => {
        if (clock.current) clock.current.textContent = feed.time.toFixed(1);
      }),
    [feed],
  );
  const failed = visits.findLast(({ failure }) => failure !== null);
  const latest = [...new Map(visits.map((visit) => [visit.arm, visit])).values()];
  const cleaning = latest.some((visit) => isCleanup(open.task.content, open.contents, visit));
  return (
    <section className={classes.summary} data-tone="running" aria-label="Run">
      <div className={classes.headline}>
        <h2>
          <ToneIcon tone="running" size={20} />
          {cleaning ? "Cleaning up" : visits.length ? "Running" : "Starting"}
        </h2>
        <p>
          <span ref={clock} /> s{run.simulated && ", simulated"}
        </p>
        {cleaning && <p>Stop cuts it short.</p>}
      </div>
      <div className={classes.finding}>
        <h3>State machine</h3>
        {latest.length === 0 && <b>Waiting for the worker</b>}
        {latest.map(({ arm, calls, action }) => (
          <b key={arm}>
            {latest.length > 1 && <span>{arm}: </span>}
            {[...calls, action].join(" › ")}
          </b>
        ))}
        {failed && (
          <p>
            {failed.action} failed at {failed.end?.toFixed(1)} s. {failed.failure}
          </p>
        )}
      </div>
      <div className={classes.finding}>
        <h3>Physics{run.simulated && <Simulated />}</h3>
        <p>{run.simulated ? "Judges the assembly when the run ends." : "Not measured on hardware."}</p>
      </div>
    </section>
  );
}

const OUTCOMES = { succeeded: "Succeeded", failed: "Failed", stopped: "Stopped" };

type Ending = Pick<RunResult, "outcome" | "truth"> & Pick<Run, "reason" | "duration_s">;

function Verdict({ run, ending }: { run: Run; ending: Ending }) {
  const { title, tone, meaning } = judge(ending);
  return (
    <section className={classes.summary} data-tone={tone} aria-label="Verdict">
      <div className={classes.headline} role="status">
        <h2>
          <ToneIcon tone={tone} size={20} />
          {title}
        </h2>
        <p>{meaning}</p>
      </div>
      <section className={classes.finding} aria-label="State machine">
        <h3>State machine</h3>
        <b>
          {OUTCOMES[ending.outcome]}
          {ending.duration_s !== null && <span> after {ending.duration_s.toFixed(2)} s</span>}
        </b>
        <p>{ending.reason}</p>
      </section>
      <section className={classes.finding} aria-label="Physics">
        <h3>Physics{run.simulated && <Simulated />}</h3>
        {ending.truth ? (
          <Physics truth={ending.truth} />
        ) : (
          <p>{run.simulated ? "The run ended before it could be judged." : "Not measured on hardware."}</p>
        )}
      </section>
      <Tooltip label="Download the recording (MCAP)">
        <ActionIcon
          component="a"
          href={`${API}/runs/${encodeURIComponent(run.id)}/recording`}
          download
          className={classes.download}
          variant="subtle"
          color="gray"
          aria-label="Download the recording (MCAP)"
        >
          <IconDownload size={16} />
        </ActionIcon>
      </Tooltip>
    </section>
  );
}

function Simulated() {
  return <span className={classes.simulated}>simulated</span>;
}

function Physics({ truth }: { truth: Truth }) {
  const offset = (mm: number, deg: number) => `${mm.toFixed(2)}\u00a0mm,\u00a0${deg.toFixed(2)}°`;
  const hidden = truth.errors.filter(({ position_mm, angle_deg }) => position_mm > 0 || angle_deg > 0);
  return (
    <>
      <b>
        {truth.assembled ? "Assembled" : "Not assembled"}
        <span>, peak force {truth.peak_force_n.toFixed(1)} N</span>
      </b>
      {truth.parts.map((part) => (
        <p key={part.name}>
          {part.name}: {part.reason || `${offset(part.position_error_mm, part.angle_error_deg)} from its seat`}
        </p>
      ))}
      {hidden.length > 0 && (
        <p title="How far each part was from where the program took it to be">
          Hidden error:{" "}
          {hidden.map((error) => `${error.name}\u00a0${offset(error.position_mm, error.angle_deg)}`).join("; ")}
        </p>
      )}
    </>
  );
}
