import type { UseQueryResult } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import type { Run } from "../api/types";
import { useShown } from "../app/context";
import { textAt } from "../documents/json";
import { RealTag } from "../hardware/Reality";
import { isCleanup } from "../skills/uses";
import { isPaused } from "./feed";
import classes from "./runs.module.css";
import { drawOnSamples, useWhole } from "./stream";
import { ToneIcon } from "./ToneIcon";
import { Simulated, VerdictStrip } from "./VerdictStrip";

/** The line above the plots: what to do next, how the run is going, or its verdict. */
export function RunSummary({ run: query, hasErrors }: { run: UseQueryResult<Run>; hasErrors: boolean }) {
  const { data: run, error, isLoading } = query;
  const { open, feed } = useShown();
  const { result } = useWhole(feed);
  const ending = result ?? (run?.outcome ? { ...run, outcome: run.outcome } : null);
  if (run && ending) return <VerdictStrip run={run} ending={ending} />;
  if (run) return <Running run={run} />;
  const [state, advice] = hasErrors
    ? ["Not ready", "Mend the problems on the right."]
    : [
        "Ready to deploy",
        textAt(open.task.content, "description") || "Deploy runs the task, and plots its forces here.",
      ];
  const text = error?.message ?? (isLoading ? "" : advice);
  return (
    <section className={classes.summary} aria-label="Run">
      <h2>{error ? "Run not loaded" : isLoading ? "Loading the run" : state}</h2>
      <p className={classes.finding} title={text}>
        {text}
      </p>
    </section>
  );
}

function Running({ run }: { run: Run }) {
  const { open, feed } = useShown();
  const progress = useWhole(feed);
  const { visits } = progress;
  const clock = useRef<HTMLSpanElement>(null);
  useEffect(
    () =>
      drawOnSamples(feed, 100, () => {
        if (clock.current) clock.current.textContent = feed.time.toFixed(1);
      }),
    [feed],
  );
  const failed = visits.findLast(({ failure }) => failure !== null);
  const failure = failed && `${failed.action} failed at ${failed.end?.toFixed(1)} s. ${failed.failure}`;
  const latest = [...new Map(visits.map((visit) => [visit.arm, visit])).values()];
  const cleaning = latest.some((visit) => isCleanup(open.task.content, open.contents, visit));
  const tone = isPaused(progress) ? "paused" : "running";
  return (
    <section className={classes.summary} data-tone={tone} aria-label="Run">
      <h2>
        <ToneIcon tone={tone} size={16} />
        {tone === "paused" ? "Paused" : cleaning ? "Cleaning up" : visits.length ? "Running" : "Starting"}
      </h2>
      <p className={classes.finding} title={failure}>
        {latest.length === 0 && "Waiting for the worker"}
        {latest.map(({ arm, calls, action }) => (
          <span key={arm} className={classes.place}>
            {latest.length > 1 && `${arm}: `}
            <b>{[...calls, action].join(" › ")}</b>
          </span>
        ))}
        {cleaning && "Stop cuts it short. "}
        {failure}
      </p>
      <p className={classes.end}>
        {run.simulated ? <Simulated /> : <RealTag />}
        <span>
          <span ref={clock} /> s
        </span>
      </p>
    </section>
  );
}
