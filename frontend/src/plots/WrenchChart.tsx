import { useComputedColorScheme } from "@mantine/core";
import { useEffect, useRef } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { RunFeed } from "../runs/feed";
import { drawOnSamples } from "../runs/stream";
import { type ChartSpec, chartData, chartOptions, TRACE_COLOURS } from "./chart";
import classes from "./plots.module.css";

const REDRAW_MS = 60;

interface Props {
  spec: ChartSpec;
  feed: RunFeed;
  arm: string;
  upper: boolean;
}

/** Three traces, and their values at the pointer or else at the newest sample. */
export function WrenchChart({ spec, feed, arm, upper }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const legend = useRef<HTMLDListElement>(null);
  const scheme = useComputedColorScheme();

  // biome-ignore lint/correctness/useExhaustiveDependencies: a canvas must be drawn again in the colours of a new scheme
  useEffect(() => {
    const element = host.current;
    if (!element) return;

    function showValues(chart: uPlot) {
      const index = chart.cursor.idx ?? chart.data[0].length - 1;
      legend.current?.querySelectorAll("dd").forEach((cell, trace) => {
        const text = chart.data[trace + 1]?.[index]?.toFixed(spec.digits);
        cell.textContent = text?.replace("-", Number(text) === 0 ? "" : "−") ?? "–";
      });
    }

    const setting = { spec, feed, arm, upper, style: getComputedStyle(element), onCursor: showValues };
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const chart = new uPlot({ ...chartOptions(setting), ...size() }, chartData(setting), element);
    const observer = new ResizeObserver(() => chart.setSize(size()));
    observer.observe(element);
    const stop = drawOnSamples(feed, REDRAW_MS, () => {
      chart.setData(chartData(setting));
      showValues(chart);
    });
    return () => {
      stop();
      observer.disconnect();
      chart.destroy();
    };
  }, [spec, feed, arm, upper, scheme]);

  return (
    <figure className={classes.chart} data-upper={upper || undefined} aria-label={`${spec.title} in ${spec.unit}`}>
      <div ref={host} className={classes.canvas} />
      <figcaption className={classes.legend}>
        <b>
          {spec.title} <span>{spec.unit}</span>
        </b>
        <dl ref={legend}>
          {spec.traces.map((name, index) => (
            <div key={name}>
              <dt style={{ borderColor: `var(${TRACE_COLOURS[index]})` }}>{name}</dt>
              <dd />
            </div>
          ))}
        </dl>
      </figcaption>
    </figure>
  );
}
