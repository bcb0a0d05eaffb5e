import { useComputedColorScheme } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useEffect, useRef } from "react";
import uPlot from "uplot";
import { axisStyle, colourOf, FORCE, padded, TORQUE } from "./chart";
import classes from "./plots.module.css";
import { SIGNALS, type Signal } from "./trace";
import { drawOnChange, type Layer, spanIn, spanOf, type View } from "./view";

const REDRAW_MS = 120;
const [EFFORTS, PLACES] = [SIGNALS.slice(0, 6), SIGNALS.slice(6)];

interface Curve {
  xs: Float64Array;
  ys: Float64Array;
  colour: string;
  faint: boolean;
}

const isTurn = (place: Signal) => place.startsWith("r");
const factorOf = (place: Signal) => (isTurn(place) ? 180 / Math.PI : 1000);

/** One for each stay in an action, since the next may measure in another frame. Pauses are left out. */
function curvesOf(view: View, layer: Layer & { colour: string }, arm: string, effort: Signal, place: Signal): Curve[] {
  const { feed, colour } = layer;
  const [from, to] = spanIn(layer, view.feed, spanOf(view));
  const trace = feed.trace(arm, [from, to]);
  if (!trace) return [];
  // The action at the replay cursor stands out, unless runs are being compared.
  const cursor = view.overlays.length > 0 ? null : feed.cursor;
  return feed.whole.visits.flatMap(({ arm: its, start, end }) => {
    if (its !== arm) return [];
    const faint = cursor !== null && !(start <= cursor && cursor < (end ?? to));
    return feed.clock.moving([Math.max(start, from), Math.min(end ?? to, to)]).map((span) => {
      const rows = span.map((t) => trace.indexAt(t));
      const xs = trace.column(place).subarray(...rows);
      return { xs: xs.map((x) => factorOf(place) * x), ys: trace.column(effort).subarray(...rows), colour, faint };
    });
  });
}

function extent(lists: Float64Array[], least: number): [number, number] {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const list of lists) for (const value of list) [low, high] = [Math.min(low, value), Math.max(high, value)];
  if (low > high) return [-least, least];
  const spare = Math.max(least - (high - low), 0) / 2;
  return padded(low - spare, high + spare);
}

/** A force or torque against a position or angle, over the span of time that the other charts show. */
export function PositionChart({ view, arm }: { view: View; arm: string }) {
  const host = useRef<HTMLDivElement>(null);
  const scheme = useComputedColorScheme();
  const [{ effort, place }, choose] = useLocalStorage<{ effort: Signal; place: Signal }>({
    key: "snugfit.plots.against",
    defaultValue: { effort: "fz", place: "z" },
    getInitialValueInEffect: false,
  });
  const spec = FORCE.signals.includes(effort) ? FORCE : TORQUE;

  // biome-ignore lint/correctness/useExhaustiveDependencies: a canvas must be drawn again in the colours of a new scheme
  useEffect(() => {
    const element = host.current;
    if (!element) return;
    const style = getComputedStyle(element);
    let curves: Curve[] = [];

    function draw(chart: uPlot) {
      const { ctx } = chart;
      const at = (x = 0, y = 0) => [chart.valToPos(x, "x", true), chart.valToPos(y, "y", true)] as const;
      ctx.save();
      ctx.lineWidth = 1.25 * uPlot.pxRatio;
      ctx.lineJoin = "bevel";
      for (const { xs, ys, colour, faint } of curves) {
        ctx.strokeStyle = style.getPropertyValue(colour);
        ctx.globalAlpha = faint ? 0.3 : 1;
        ctx.beginPath();
        for (const [row, x] of xs.entries()) ctx.lineTo(...at(x, ys[row]));
        ctx.stroke();
      }
      const [reading, [from, to]] = [view.feed.reading(arm), spanOf(view)];
      const [x, now] = [reading[SIGNALS.indexOf(place)], view.feed.cursor ?? view.feed.time];
      if (x !== undefined && from <= now && now <= to && curves.length > 0) {
        ctx.globalAlpha = 1;
        ctx.fillStyle = style.color;
        ctx.beginPath();
        ctx.arc(...at(factorOf(place) * x, reading[SIGNALS.indexOf(effort)]), 3.5 * uPlot.pxRatio, 0, 2 * Math.PI);
        ctx.fill();
      }
      ctx.restore();
    }

    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const asGiven: uPlot.Scale = { time: false, range: (_, low, high) => [low, high] };
    const options: uPlot.Options = {
      ...size(),
      padding: [6, 12, 0, 0],
      legend: { show: false },
      cursor: { show: false },
      scales: { x: asGiven, y: asGiven },
      axes: [
        { ...axisStyle(style), space: 44, size: 18 },
        { ...axisStyle(style), space: 24, size: 38 },
      ],
      // The one series only spans the scales: uPlot draws no line that doubles back.
      series: [{}, { paths: () => null, points: { show: false } }],
      hooks: { draw: [draw] },
    };
    const chart = new uPlot(options, [extent([], 1), extent([], 1)], element);
    const observer = new ResizeObserver(() => chart.setSize(size()));
    observer.observe(element);
    const stop = drawOnChange(view, REDRAW_MS, () => {
      const layers = [...view.overlays, { feed: view.feed, shift: 0, colour: colourOf(effort) }];
      curves = layers.flatMap((layer) => curvesOf(view, layer, arm, effort, place));
      const [xs, ys] = [curves.map((curve) => curve.xs), curves.map((curve) => curve.ys)];
      chart.setData([extent(xs, 0.2), extent(ys, 2 * spec.least)]);
    });
    return () => {
      stop();
      observer.disconnect();
      chart.destroy();
    };
  }, [view, arm, effort, place, spec, scheme]);

  const options = (signals: Signal[]) => signals.map((signal) => <option key={signal}>{signal}</option>);
  return (
    <figure className={classes.against} aria-label={`${effort} against ${place}`}>
      <figcaption title={`Of ${arm || "the arm"}, in each action's own frame. Zoom in on an action to see it alone.`}>
        <select
          aria-label="Force or torque"
          value={effort}
          onChange={(e) => choose({ effort: e.target.value as Signal, place })}
        >
          {options(EFFORTS)}
        </select>
        {spec.unit} against
        <select
          aria-label="Position or angle"
          value={place}
          onChange={(e) => choose({ effort, place: e.target.value as Signal })}
        >
          {options(PLACES)}
        </select>
        {isTurn(place) ? "°" : "mm"}
      </figcaption>
      <div ref={host} className={classes.canvas} />
    </figure>
  );
}
