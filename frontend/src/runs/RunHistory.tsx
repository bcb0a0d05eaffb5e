import { Button } from "@mantine/core";
import { runAddress } from "../app/addresses";
import { SidebarLink, SidebarSection } from "../app/Sidebar";
import { RealTag } from "../hardware/Reality";
import { isWayHome } from "../hardware/requests";
import { useRunHistory, useRunning } from "./queries";
import { ToneIcon } from "./ToneIcon";
import { judge } from "./verdict";

const WHEN = new Intl.DateTimeFormat(undefined, {
  month: "short",
  day: "numeric",
  hour: "2-digit",
  minute: "2-digit",
  hourCycle: "h23",
});

export function RunHistory({ task, current }: { task: string; current: string | undefined }) {
  const history = useRunHistory(task);
  const running = useRunning();
  const runs = history.data?.pages.flatMap(({ items }) => items);
  const note = runs?.length === 0 ? "None yet. Every run is kept here, with its recording." : undefined;
  return (
    <SidebarSection title="Runs" minor note={runs ? note : (history.error?.message ?? "Loading…")}>
      {runs?.map((run) => {
        const verdict = run.outcome && judge({ outcome: run.outcome, truth: run.truth });
        const paused = running?.some(({ id, pace }) => id === run.id && pace?.paused);
        return (
          <SidebarLink
            key={run.id}
            href={runAddress(run, { t: undefined })}
            current={run.id === current}
            icon={<ToneIcon tone={verdict?.tone ?? (paused ? "paused" : "running")} size={16} />}
            label={isWayHome(run) ? "Way home" : (verdict?.title ?? (paused ? "Paused" : "Running"))}
            detail={
              <>
                {WHEN.format(new Date(run.started))} {run.simulated ? "· simulated" : <RealTag>Real</RealTag>}
              </>
            }
            hint={run.reason ?? undefined}
            mark={verdict && run.duration_s !== null && `${run.duration_s.toFixed(1)} s`}
          />
        );
      })}
      {history.hasNextPage && (
        <li>
          <Button
            fullWidth
            size="xs"
            variant="subtle"
            loading={history.isFetchingNextPage}
            onClick={() => history.fetchNextPage()}
          >
            Show older runs
          </Button>
        </li>
      )}
    </SidebarSection>
  );
}
