import { ActionIcon, Button, Checkbox, CloseButton, Popover, Tooltip } from "@mantine/core";
import { IconStack3 } from "@tabler/icons-react";
import type { Run } from "../api/types";
import { setParams, useParam } from "../app/addresses";
import lists from "../runs/bar.module.css";
import type { RunFeed } from "../runs/feed";
import { useRunHistory } from "../runs/queries";
import { useWhole } from "../runs/stream";
import { judge } from "../runs/verdict";
import { type Compared, compare, MOST_OVERLAYS, useComparedIds } from "./overlays";
import classes from "./plots.module.css";

const WHEN = new Intl.DateTimeFormat(undefined, { month: "short", day: "numeric" });
const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: "medium", hourCycle: "h23" });

function nameOf({ started, outcome, truth, simulated }: Run): string {
  const when = new Date(started);
  const day = when.toDateString() === new Date().toDateString() ? "" : `${WHEN.format(when)} `;
  return `${day}${TIME.format(when)} ${outcome ? judge({ outcome, truth }).title : "Running"}${simulated ? "" : " (REAL)"}`;
}

export function CompareMenu({ feed, task }: { feed: RunFeed; task: string }) {
  const ids = useComparedIds(feed);
  const history = useRunHistory(task);
  const runs = history.data?.pages.flatMap(({ items }) => items).filter(({ id, outcome }) => outcome && id !== feed.id);
  return (
    <Popover position="left-end" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Tooltip label="Overlay other runs" position="left">
          <ActionIcon
            size={24}
            variant={ids.length > 0 ? "light" : "subtle"}
            color={ids.length > 0 ? undefined : "gray"}
            aria-label="Overlay other runs"
            disabled={feed.id === undefined}
          >
            <IconStack3 size={15} />
          </ActionIcon>
        </Tooltip>
      </Popover.Target>
      <Popover.Dropdown className={lists.list}>
        {runs?.length === 0 ? (
          <p>This task has no other run yet. Deploy it again, then compare the two here.</p>
        ) : (
          <div>
            <fieldset>
              <legend>Overlay up to {MOST_OVERLAYS} runs</legend>
              {runs?.map((run) => (
                <Checkbox
                  key={run.id}
                  size="xs"
                  label={`${nameOf(run)}, ${run.duration_s?.toFixed(1)} s`}
                  checked={ids.includes(run.id)}
                  disabled={ids.length === MOST_OVERLAYS && !ids.includes(run.id)}
                  onChange={({ target }) =>
                    compare(target.checked ? [...ids, run.id] : ids.filter((id) => id !== run.id))
                  }
                />
              ))}
            </fieldset>
          </div>
        )}
        {history.hasNextPage && (
          <Button size="compact-xs" variant="default" onClick={() => history.fetchNextPage()}>
            Show older runs
          </Button>
        )}
      </Popover.Dropdown>
    </Popover>
  );
}

/** Which colour is which run, and the action at whose first beginning the runs are laid over each other. */
export function OverlayKey({ feed, overlays }: { feed: RunFeed; overlays: Compared[] }) {
  const align = useParam("align");
  const actions = new Set([...useWhole(feed).visits.map(({ action }) => action), ...(align ? [align] : [])]);
  return (
    <div className={classes.key}>
      <ul aria-label="Overlaid runs">
        {overlays.map(({ id, run, colour, trouble }) => (
          <li key={id}>
            <i style={{ background: `var(${colour})` }} />
            <span>
              {run ? nameOf(run) : id}
              {trouble && ` (${trouble})`}
            </span>
            <CloseButton
              size="xs"
              aria-label={`Remove the overlay ${run ? nameOf(run) : id}`}
              onClick={() => compare(overlays.flatMap((other) => (other.id === id ? [] : other.id)))}
            />
          </li>
        ))}
      </ul>
      <label>
        Align at
        <select value={align ?? ""} onChange={({ target }) => setParams({ align: target.value || undefined })}>
          <option value="">the start</option>
          {[...actions].map((action) => (
            <option key={action}>{action}</option>
          ))}
        </select>
      </label>
    </div>
  );
}
