import { useShown } from "../app/context";
import { DockPane } from "../app/Dock";
import { Plots } from "../plots/Plots";
import { useRun } from "./queries";
import { RunSummary } from "./RunSummary";

export function RunPane({ runId, hasErrors }: { runId: string | undefined; hasErrors: boolean }) {
  const { open, feed, scene } = useShown();
  const run = useRun(runId);
  return (
    <DockPane name="forces" title="Forces">
      <RunSummary open={open} run={run} feed={feed} hasErrors={hasErrors} />
      <Plots feed={feed} arms={scene.data?.scene.arms ?? []} />
    </DockPane>
  );
}
