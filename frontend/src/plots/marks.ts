/** What is drawn behind and over the traces: actions, pauses, other runs, thresholds and near misses. */

import uPlot from "uplot";
import type { Visit } from "../runs/feed";
import type { Signal } from "./trace";
import { spanIn, spanOf, type View } from "./view";

export const LANE_PX = 18;

type Level = Visit["levels"][number];

const LEVELS: Record<Level["kind"], { word: string; dash: number[] }> = {
  until: { word: "until", dash: [5, 3] },
  setpoint: { word: "setpoint", dash: [1.5, 2.5] },
  bound: { word: "bound", dash: [] },
  interrupt: { word: "interrupt", dash: [8, 2, 2, 2] },
};

interface Canvas {
  chart: uPlot;
  view: View;
  arm: string;
  upper: boolean;
  /** Those that are shown. */
  signals: Signal[];
  style: CSSStyleDeclaration;
  colourOf: (signal: Signal) => string;
}

function visitsIn(view: View, arm: string): Visit[] {
  const [from, to] = spanOf(view);
  return view.feed.whole.visits.filter((visit) => visit.arm === arm && visit.start < to && (visit.end ?? to) > from);
}

export function levelsIn(view: View, arm: string, signals: Signal[]) {
  return visitsIn(view, arm).flatMap((visit) =>
    visit.levels.flatMap((level) => {
      const signal = signals.find((each) => each === level.signal);
      return signal ? { visit, level, signal } : [];
    }),
  );
}

/** The left edge and the width of what is in view of a stretch of time. */
function across({ chart, view }: Canvas, { start, end }: { start: number; end: number | null }): [number, number] {
  const { left, width } = chart.bbox;
  const at = (t: number) => Math.min(Math.max(chart.valToPos(t, "x", true), left), left + width);
  return [at(start), at(end ?? view.feed.time) - at(start)];
}

function clip({ ctx, bbox }: uPlot): void {
  ctx.beginPath();
  ctx.rect(bbox.left, bbox.top, bbox.width, bbox.height);
  ctx.clip();
}

/** A band for each stay in an action, with its name above the upper chart, and hatching for each pause. */
export function drawBands(canvas: Canvas): void {
  const { chart, view, arm, upper, style } = canvas;
  const { ctx, bbox } = chart;
  const scale = uPlot.pxRatio;
  const [plain, shaded, active, failed] = ["0", "1", "active", "failed"].map((name) =>
    style.getPropertyValue(`--band-${name}`),
  );

  ctx.font = `500 ${10.5 * scale}px ${style.fontFamily}`;
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  for (const [index, visit] of view.feed.whole.visits.filter((visit) => visit.arm === arm).entries()) {
    const [left, width] = across(canvas, visit);
    if (!(width > 0)) continue;
    ctx.fillStyle = (visit.failure !== null ? failed : visit.end === null ? active : index % 2 ? shaded : plain) ?? "";
    ctx.fillRect(left, bbox.top, width, bbox.height);
    if (!upper) continue;
    const [top, height] = [bbox.top - LANE_PX * scale, (LANE_PX - 2) * scale];
    const inner = width > 3 * scale ? width - scale : width;
    ctx.fillRect(left, top, inner, height);
    ctx.fillStyle = shaded ?? "";
    ctx.fillRect(left, top, inner, height);
    if (width < 20 * scale) continue;
    ctx.fillStyle = style.color;
    ctx.fillText(shorten(ctx, visit.action, width - 7 * scale), left + 4 * scale, top + height / 2 + scale / 2);
  }

  ctx.strokeStyle = style.getPropertyValue("--warning");
  ctx.lineWidth = scale;
  ctx.globalAlpha = 0.22;
  for (const pause of view.feed.whole.pauses) {
    const [left, width] = across(canvas, pause);
    if (!(width > 0)) continue;
    ctx.save();
    ctx.beginPath();
    ctx.rect(left, bbox.top, width, bbox.height);
    ctx.clip();
    ctx.beginPath();
    for (let x = left - bbox.height; x < left + width; x += 7 * scale) {
      ctx.moveTo(x, bbox.top + bbox.height);
      ctx.lineTo(x + bbox.height, bbox.top);
    }
    ctx.stroke();
    ctx.restore();
  }
}

function shorten(ctx: CanvasRenderingContext2D, text: string, width: number): string {
  for (let length = text.length; length >= Math.min(2, text.length); length--) {
    const shown = length === text.length ? text : `${text.slice(0, length)}…`;
    if (ctx.measureText(shown).width <= width) return shown;
  }
  return "";
}

/** A line for each threshold, setpoint and bound, across its action. One that is off the scale gets only its label. */
export function drawLevels(canvas: Canvas): void {
  const { chart, view, arm, signals, style, colourOf } = canvas;
  const { ctx, bbox } = chart;
  const scale = uPlot.pxRatio;
  const height = 10 * scale;
  const labels: { right: number; y: number }[] = [];
  ctx.font = `500 ${9.5 * scale}px ${style.fontFamily}`;
  ctx.textAlign = "left";
  ctx.textBaseline = "middle";
  ctx.lineJoin = "round";
  for (const { visit, level, signal } of levelsIn(view, arm, signals)) {
    const [left, width] = across(canvas, visit);
    if (!(width >= 1)) continue;
    const y = Math.round(chart.valToPos(level.value, "y", true)) + 0.5;
    const off = y < bbox.top ? " ↑" : y > bbox.top + bbox.height ? " ↓" : "";
    const { word, dash } = LEVELS[level.kind];
    ctx.strokeStyle = ctx.fillStyle = style.getPropertyValue(colourOf(signal));
    if (!off) {
      ctx.lineWidth = (level.kind === "bound" ? 3 : 1) * scale;
      ctx.globalAlpha = level.kind === "bound" ? 0.4 : 0.9;
      ctx.setLineDash(dash.map((length) => length * scale));
      ctx.beginPath();
      ctx.moveTo(left, y);
      ctx.lineTo(left + width, y);
      ctx.stroke();
    }

    const [top, bottom] = [bbox.top + height / 2, bbox.top + bbox.height - height / 2];
    const outside = y + 0.7 * height * (level.value < 0 ? 1 : -1);
    const at = off
      ? Math.min(Math.max(y, top), bottom)
      : top <= outside && outside <= bottom
        ? outside
        : 2 * y - outside;
    // It goes to the right of any label that is as high, and names its signal if there is room.
    const start = Math.max(left, ...labels.map((old) => (Math.abs(old.y - at) < 1.2 * height ? old.right : 0)));
    const brief = `${word} ${String(+level.value.toPrecision(3)).replace("-", "−")}${off}`;
    const endOf = (text: string) => start + 5 * scale + ctx.measureText(text).width;
    const text = [`${signal} ${brief}`, brief].find((each) => endOf(each) <= left + width);
    if (!text) continue;
    labels.push({ right: endOf(text), y: at });
    ctx.setLineDash([]);
    ctx.globalAlpha = 1;
    ctx.lineWidth = 2.5 * scale;
    ctx.strokeStyle = style.getPropertyValue("--panel");
    ctx.strokeText(text, start + 3 * scale, at);
    ctx.fillText(text, start + 3 * scale, at);
  }
}

/** A ring where a failed action came nearest to its condition. */
export function drawMisses({ chart, view, arm, signals, style }: Canvas): void {
  const { ctx } = chart;
  const trace = view.feed.trace(arm, spanOf(view));
  clip(chart);
  ctx.setLineDash([]);
  ctx.strokeStyle = style.getPropertyValue("--bad");
  ctx.lineWidth = 1.5 * uPlot.pxRatio;
  for (const miss of visitsIn(view, arm).flatMap(({ cause }) => cause?.misses ?? [])) {
    const signal = signals.find((each) => each === miss.signal);
    if (!signal || !trace) continue;
    // A condition on the size of a force reports no sign.
    const value =
      Math.abs(miss.reached) * Math.sign(miss.reached < 0 ? -1 : (trace.column(signal)[trace.indexAt(miss.t)] ?? 1));
    ctx.beginPath();
    ctx.arc(chart.valToPos(miss.t, "x", true), chart.valToPos(value, "y", true), 4.5 * uPlot.pxRatio, 0, 2 * Math.PI);
    ctx.stroke();
  }
}

/** Each other run in a colour of its own. A column of pixels gets a stroke from its least value to its greatest. */
export function drawOverlays({ chart, view, arm, signals, style }: Canvas): void {
  const { ctx, bbox } = chart;
  const shown = spanOf(view);
  const [origin, pixels] = [view.feed.clock.shown(shown[0]), bbox.width / view.feed.clock.length(shown)];
  clip(chart);
  ctx.setLineDash([]);
  ctx.lineWidth = uPlot.pxRatio;
  ctx.lineJoin = "round";
  ctx.globalAlpha = 0.8;
  for (const overlay of view.overlays) {
    const span = spanIn(overlay, view.feed, shown);
    const trace = overlay.feed.trace(arm, span);
    if (!trace) continue;
    const [first, beyond] = [Math.max(trace.indexAt(span[0]) - 1, 0), trace.indexAt(span[1]) + 1];
    const xs = trace
      .column("t")
      .subarray(first, beyond)
      .map((t) => 0.5 + Math.floor(bbox.left + pixels * (overlay.feed.clock.shown(t) + overlay.shift - origin)));
    ctx.strokeStyle = style.getPropertyValue(overlay.colour);
    for (const signal of signals) {
      const values = trace.column(signal).subarray(first, beyond);
      ctx.beginPath();
      for (let start = 0, end = 1; start < xs.length; start = end++) {
        while (xs[end] === xs[start]) end++;
        const column = values.subarray(start, end);
        const stops = new Set([column[0] ?? 0, Math.min(...column), Math.max(...column)]);
        for (const value of [...stops, column.at(-1) ?? 0])
          ctx.lineTo(xs[start] ?? 0, chart.valToPos(value, "y", true));
      }
      ctx.stroke();
    }
  }
}
