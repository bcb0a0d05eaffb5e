import { useEffect } from "react";
import { useShown } from "../app/context";
import { DockPane } from "../app/Dock";
import { Slot } from "../app/slots";
import { Plots } from "../plots/Plots";
import classes from "./bar.module.css";
import { Contacts } from "./Contacts";
import { FaultMarks } from "./Faults";
import { refreshRuns, useRun } from "./queries";
import { RunSummary } from "./RunSummary";
import { useReplay } from "./replay";
import { useWhole } from "./stream";
import { Transport } from "./Transport";

/** All that is shown of a run: the Forces pane, the replay in the dock's bar, and the contacts in the 3D view. */
export function RunPane({ runId, hasErrors }: { runId: string | undefined; hasErrors: boolean }) {
  const { open, feed, scene, live } = useShown();
  const run = useRun(runId);
  const ended = useWhole(feed).result !== null;
  useReplay(feed, live);
  useEffect(() => {
    if (ended && live) void refreshRuns();
  }, [ended, live]);
  return (
    <>
      <DockPane name="forces" title="Forces">
        <RunSummary run={run} hasErrors={hasErrors} />
        <Plots key={feed.id} feed={feed} task={open.task.id.name} arms={scene.data?.scene.arms ?? []} />
      </DockPane>
      <Slot name="tools">
        {ended && feed.time > 0 && <Transport key={feed.id} feed={feed} />}
        {!ended && run.data?.outcome && <span className={classes.state}>Reading the recording…</span>}
      </Slot>
      {run.data?.truth && <FaultMarks truth={run.data.truth} />}
      {run.data?.simulated && <Contacts feed={feed} />}
    </>
  );
}
