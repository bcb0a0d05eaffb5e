/** The set-up of a chart of three signals against time. */

import uPlot from "uplot";
import type { Clock, Span } from "./clock";
import { drawBands, drawLevels, drawMisses, drawOverlays, LANE_PX, levelsIn } from "./marks";
import { SIGNALS, type Signal } from "./trace";
import { extentOf, spanOf, type View } from "./view";

export interface ChartSpec {
  title: string;
  unit: string;
  signals: readonly [Signal, Signal, Signal];
  /** The scale never shrinks below ± this, so that noise looks like noise. */
  least: number;
  digits: number;
}

export const FORCE: ChartSpec = { title: "Force", unit: "N", signals: ["fx", "fy", "fz"], least: 1, digits: 2 };
export const TORQUE: ChartSpec = { title: "Torque", unit: "N·m", signals: ["tx", "ty", "tz"], least: 0.02, digits: 3 };

export const colourOf = (signal: Signal) => `--axis-${"xyz"[SIGNALS.indexOf(signal) % 3]}`;

const TICK_PX = 64;
// A limit that is further off than this many times the data's own range would flatten the traces.
const FARTHEST_LIMIT = 2.5;

export interface Setting {
  spec: ChartSpec;
  arm: string;
  /** The upper chart names the actions; the lower one numbers the time axis. A chart may be both. */
  upper: boolean;
  lower: boolean;
  style: CSSStyleDeclaration;
  view: () => View;
}

export const signalsOf = ({ spec, view }: Setting) => spec.signals.filter((signal) => !view().hidden.includes(signal));

export function chartData({ spec, arm, view }: Setting): uPlot.AlignedData {
  const trace = view().feed.trace(arm, spanOf(view()));
  return trace ? [trace.column("t"), ...spec.signals.map((signal) => trace.column(signal))] : [[], [], [], []];
}

export function axisStyle(style: CSSStyleDeclaration): uPlot.Axis {
  return {
    stroke: style.getPropertyValue("--quiet"),
    font: `10px ${style.fontFamily}`,
    grid: { stroke: style.getPropertyValue("--rule"), width: 1 },
    ticks: { show: false },
    gap: 4,
  };
}

export const padded = (low: number, high: number): [number, number] => [
  low - 0.08 * (high - low),
  high + 0.08 * (high - low),
];

function rangeOf(setting: Setting): [number, number] {
  const { spec, arm, view } = setting;
  const [least, greatest] = extentOf(view(), arm, signalsOf(setting));
  let [low, high] = [Math.min(least, -spec.least), Math.max(greatest, spec.least)];
  const reach = FARTHEST_LIMIT * Math.max(-low, high);
  for (const { level } of levelsIn(view(), arm, signalsOf(setting))) {
    if (level.kind === "until" || level.kind === "setpoint" || Math.abs(level.value) <= reach) {
      [low, high] = [Math.min(low, level.value), Math.max(high, level.value)];
    }
  }
  return padded(low, high);
}

/** Round times, about evenly spread along an axis on which pauses are squeezed. */
export function timeTicks(clock: Clock, [from, to]: Span, pixels: number): number[] {
  const apart = (clock.length([from, to]) * TICK_PX) / pixels;
  const decade = 10 ** Math.floor(Math.log10(apart));
  const step = [1, 2, 5, 10].map((each) => each * decade).find((each) => each >= apart);
  const ticks: number[] = [];
  if (!step || !Number.isFinite(step)) return ticks;
  for (let shown = clock.shown(from); shown < clock.shown(to) + step; shown += step / 2) {
    const [tick, last] = [Math.round(clock.real(shown) / step) * step, ticks.at(-1)];
    if (from <= tick && tick <= to && (last === undefined || clock.length([last, tick]) >= 0.8 * apart)) {
      ticks.push(tick);
    }
  }
  return ticks;
}

export function chartOptions(setting: Setting, onCursor: (chart: uPlot) => void): uPlot.Options {
  const { spec, arm, upper, lower, style, view } = setting;
  const axis = axisStyle(style);
  const marking = (draw: typeof drawBands) => (chart: uPlot) => {
    chart.ctx.save();
    draw({ chart, view: view(), arm, upper, style, signals: signalsOf(setting), colourOf });
    chart.ctx.restore();
  };
  return {
    width: 0,
    height: 0,
    padding: [upper ? LANE_PX + 4 : 4, 12, lower ? 0 : 4, 0],
    legend: { show: false },
    cursor: { y: false, points: { size: 6 }, sync: { key: "wrench" }, drag: { x: false, y: false } },
    scales: {
      x: {
        time: false,
        distr: 100,
        fwd: (t) => view().feed.clock.shown(t),
        bwd: (shown) => view().feed.clock.real(shown),
        range: () => [...spanOf(view())],
      },
      y: { range: () => rangeOf(setting) },
    },
    axes: [
      {
        ...axis,
        size: lower ? 18 : 0,
        splits: (chart, _, from, to) => timeTicks(view().feed.clock, [from, to], chart.bbox.width / uPlot.pxRatio),
        filter: (_, ticks) => ticks,
        values: (_, ticks) => ticks.map((t) => (lower ? `${+t.toFixed(3)} s` : "")),
      },
      { ...axis, space: 18, size: 40 },
    ],
    series: [
      {},
      ...spec.signals.map((signal) => ({
        stroke: style.getPropertyValue(colourOf(signal)),
        width: 1.25,
        points: { show: false },
        auto: false,
      })),
    ],
    hooks: {
      drawClear: [marking(drawBands)],
      drawAxes: [marking(drawOverlays)],
      draw: [marking(drawLevels), marking(drawMisses)],
      setCursor: [onCursor],
    },
  };
}
