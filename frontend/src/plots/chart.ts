import uPlot from "uplot";
import type { RunFeed, Visit } from "../runs/feed";

export interface ChartSpec {
  title: string;
  unit: string;
  traces: readonly [string, string, string];
  /** Where the first of the three lies in a wrench. */
  offset: number;
  /** The scale never shrinks below ± this, so that noise looks like noise. */
  least: number;
  digits: number;
}

export const FORCE: ChartSpec = {
  title: "Force",
  unit: "N",
  traces: ["fx", "fy", "fz"],
  offset: 0,
  least: 1,
  digits: 2,
};
export const TORQUE: ChartSpec = {
  title: "Torque",
  unit: "N·m",
  traces: ["tx", "ty", "tz"],
  offset: 3,
  least: 0.02,
  digits: 3,
};
export const TRACE_COLOURS = ["--axis-x", "--axis-y", "--axis-z"] as const;

const LANE_PX = 20;
const SHORTEST_SPAN_S = 2;

interface Setting {
  spec: ChartSpec;
  feed: RunFeed;
  arm: string;
  /** The upper chart names the actions; the lower one numbers the time axis. */
  upper: boolean;
  style: CSSStyleDeclaration;
  onCursor: (chart: uPlot) => void;
}

export function chartData({ spec, feed, arm }: Pick<Setting, "spec" | "feed" | "arm">): uPlot.AlignedData {
  const traces = feed.traces.get(arm);
  return traces ? [traces[0], ...traces.slice(1 + spec.offset, 4 + spec.offset)] : [[], [], [], []];
}

export function chartOptions(setting: Setting): uPlot.Options {
  const { spec, feed, upper, style } = setting;
  const colour = (name: string) => style.getPropertyValue(name);
  const axis: uPlot.Axis = {
    stroke: colour("--quiet"),
    font: `10px ${style.fontFamily}`,
    grid: { stroke: colour("--rule"), width: 1 },
    ticks: { show: false },
    gap: 4,
  };
  return {
    width: 0,
    height: 0,
    padding: [upper ? LANE_PX + 4 : 6, 14, upper ? 6 : 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { size: 6 }, sync: { key: "wrench" } },
    scales: {
      x: {
        time: false,
        range: (_, from, to) =>
          feed.progress.result && to > from ? [from, to] : [0, Math.max(SHORTEST_SPAN_S, feed.time)],
      },
      y: {
        range: (_, low, high) => {
          const [bottom, top] = [Math.min(low ?? 0, -spec.least), Math.max(high ?? 0, spec.least)];
          return [bottom - 0.08 * (top - bottom), top + 0.08 * (top - bottom)];
        },
      },
    },
    axes: [
      {
        ...axis,
        space: 60,
        size: upper ? 0 : 22,
        values: (_, ticks) => ticks.map((t) => (upper ? "" : `${+t.toFixed(3)} s`)),
      },
      { ...axis, space: 20, size: 42 },
    ],
    series: [{}, ...TRACE_COLOURS.map((name) => ({ stroke: colour(name), width: 1.25, points: { show: false } }))],
    hooks: {
      drawClear: [(chart) => drawBands(chart, setting)],
      setCursor: [setting.onCursor],
    },
  };
}

/** A band behind the traces for each stay in an action, and its name above the upper chart. */
function drawBands(chart: uPlot, { feed, arm, upper, style }: Setting): void {
  const { ctx, bbox } = chart;
  const scale = uPlot.pxRatio;
  const at = (t: number) => Math.min(Math.max(chart.valToPos(t, "x", true), bbox.left), bbox.left + bbox.width);
  const fill = (visit: Visit, index: number) =>
    visit.failure !== null ? "--band-failed" : visit.end === null ? "--band-active" : `--band-${index % 2}`;

  ctx.save();
  ctx.font = `500 ${10.5 * scale}px ${style.fontFamily}`;
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  for (const [index, visit] of feed.progress.visits.filter((visit) => visit.arm === arm).entries()) {
    const left = at(visit.start);
    const width = at(visit.end ?? feed.time) - left;
    if (!(width > 0)) continue;
    ctx.fillStyle = style.getPropertyValue(fill(visit, index));
    ctx.fillRect(left, bbox.top, width, bbox.height);
    if (!upper) continue;
    const [top, height] = [bbox.top - LANE_PX * scale, (LANE_PX - 2) * scale];
    ctx.fillRect(left, top, Math.max(width - scale, scale), height);
    ctx.fillStyle = style.getPropertyValue("--band-1");
    ctx.fillRect(left, top, Math.max(width - scale, scale), height);
    ctx.fillStyle = style.color;
    ctx.fillText(shorten(ctx, visit.action, width - 7 * scale), left + 4 * scale, top + height / 2 + scale / 2);
  }
  ctx.restore();
}

function shorten(ctx: CanvasRenderingContext2D, text: string, width: number): string {
  for (let length = text.length; length >= Math.min(2, text.length); length--) {
    const shown = length === text.length ? text : `${text.slice(0, length)}…`;
    if (ctx.measureText(shown).width <= width) return shown;
  }
  return "";
}
