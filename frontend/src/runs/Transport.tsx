import { ActionIcon, Button, Menu, Tooltip } from "@mantine/core";
import { IconCheck, IconPlayerPause, IconPlayerPlay } from "@tabler/icons-react";
import { type CSSProperties, type KeyboardEvent, useEffect, useState } from "react";
import classes from "./bar.module.css";
import type { RunFeed } from "./feed";
import { play, useCursor } from "./replay";

const RATES = [0.1, 0.25, 0.5, 1, 2, 5];
const STEP_S = 0.01;
const MOST_MARKS = 50;

/** Plays and scrubs a run that has ended. */
export function Transport({ feed }: { feed: RunFeed }) {
  const [playing, setPlaying] = useState(false);
  const [rate, setRate] = useState(1);
  useEffect(() => (playing ? play(feed, rate, () => setPlaying(false)) : undefined), [feed, playing, rate]);
  const label = playing ? "Hold the replay" : "Replay";
  return (
    <div className={classes.transport}>
      <Tooltip label={`${label}. It moves no robot.`}>
        <ActionIcon size="sm" variant="light" aria-label={label} onClick={() => setPlaying(!playing)}>
          {playing ? <IconPlayerPause size={14} /> : <IconPlayerPlay size={14} />}
        </ActionIcon>
      </Tooltip>
      <Scrubber feed={feed} onScrub={() => setPlaying(false)} onSpace={() => setPlaying(!playing)} />
      <Menu position="top-end" withInitialFocusPlaceholder={false}>
        <Menu.Target>
          <Button size="compact-xs" variant="subtle" color="gray" aria-label={`Replay rate: ${rate}×`}>
            {rate}×
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>Replay rate</Menu.Label>
          {RATES.map((option) => (
            <Menu.Item
              key={option}
              rightSection={option === rate && <IconCheck size={14} />}
              onClick={() => setRate(option)}
            >
              {option}×
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
    </div>
  );
}

function Scrubber({ feed, onScrub, onSpace }: { feed: RunFeed; onScrub: () => void; onSpace: () => void }) {
  const cursor = useCursor(feed);
  const { clock, whole } = feed;
  const steps = Math.ceil(clock.shown(feed.time) / STEP_S);
  const stepAt = (t: number) => Math.round(clock.shown(t) / STEP_S);
  const step = cursor === null ? steps : stepAt(cursor);
  const now = cursor ?? feed.time;
  const time = `${(cursor ?? whole.result?.duration_s ?? now).toFixed(2)} s`;
  const action = whole.visits.findLast(({ start }) => start <= now)?.action;
  const failures = whole.visits.flatMap(({ failure, end }) => (failure !== null && end !== null ? stepAt(end) : []));

  function onKeyDown(event: KeyboardEvent) {
    const starts = whole.visits.map(({ start }) => start);
    if (event.key === " ") onSpace();
    else if (event.key === "PageDown") feed.seek(starts.find((start) => start > now) ?? null);
    else if (event.key === "PageUp") feed.seek(starts.findLast((start) => start < now) ?? 0);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <span className={classes.scrubber} style={{ "--done": step / steps } as CSSProperties}>
        {[...new Set(failures)].slice(-MOST_MARKS).map((mark) => (
          <i key={mark} style={{ "--at": mark / steps } as CSSProperties} />
        ))}
        <input
          type="range"
          max={steps}
          value={step}
          aria-label="Time of the replay"
          aria-valuetext={action ? `${time}, ${action}` : time}
          title="Space plays. Page Up and Page Down go from action to action."
          onKeyDown={onKeyDown}
          onChange={({ target: { valueAsNumber: chosen } }) => {
            onScrub();
            feed.seek(chosen === steps ? null : clock.real(chosen * STEP_S));
          }}
        />
      </span>
      <span className={classes.time}>{time}</span>
    </>
  );
}
