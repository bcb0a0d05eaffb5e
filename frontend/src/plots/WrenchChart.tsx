import { useComputedColorScheme } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import { type ChartSpec, chartData, chartOptions, colourOf } from "./chart";
import { addGestures } from "./gestures";
import classes from "./plots.module.css";
import { SIGNALS } from "./trace";
import { drawOnChange, spanOf, type View } from "./view";

const REDRAW_MS = 50;

interface Props {
  spec: ChartSpec;
  view: View;
  arm: string;
  upper: boolean;
  lower: boolean;
}

/** Three traces, and their values at the pointer, or else at the replay cursor or the newest sample. */
export function WrenchChart({ spec, view, arm, upper, lower }: Props) {
  const host = useRef<HTMLDivElement>(null);
  const legend = useRef<HTMLDListElement>(null);
  const latest = useRef(view);
  latest.current = view;
  const [drawing, setDrawing] = useState<{ draw: (revised: boolean) => void }>();
  const scheme = useComputedColorScheme();

  // biome-ignore lint/correctness/useExhaustiveDependencies: a canvas must be drawn again in the colours of a new scheme
  useEffect(() => {
    const element = host.current;
    if (!element) return;

    function showValues(chart: uPlot) {
      const [pointed, reading] = [chart.cursor.idx ?? null, latest.current.feed.reading(arm)];
      const cells = legend.current?.querySelectorAll("dd");
      for (const [index, signal] of spec.signals.entries()) {
        const value = pointed === null ? reading[SIGNALS.indexOf(signal)] : chart.data[index + 1]?.[pointed];
        const [cell, text] = [cells?.[index], value?.toFixed(spec.digits)];
        if (cell) cell.textContent = text?.replace("-", Number(text) === 0 ? "" : "−") ?? "–";
      }
    }

    const setting = { spec, arm, upper, lower, style: getComputedStyle(element), view: () => latest.current };
    const size = () => ({ width: element.clientWidth, height: element.clientHeight });
    const chart = new uPlot({ ...chartOptions(setting, showValues), ...size() }, chartData(setting), element);
    const playhead = chart.over.appendChild(
      Object.assign(document.createElement("div"), { className: classes.playhead }),
    );
    addGestures(chart, arm, setting.view);
    const observer = new ResizeObserver(() => chart.setSize(size()));
    observer.observe(element);

    let gone = false;
    function draw(revised: boolean) {
      if (gone) return;
      const { feed, hidden } = latest.current;
      if (revised) {
        for (const [index, signal] of spec.signals.entries()) {
          const show = !hidden.includes(signal);
          if (chart.series[index + 1]?.show !== show) chart.setSeries(index + 1, { show });
        }
        chart.setData(chartData(setting));
      }
      const span = spanOf(latest.current);
      const share = feed.cursor === null ? -1 : feed.clock.length([span[0], feed.cursor]) / feed.clock.length(span);
      playhead.hidden = share < 0 || share > 1;
      playhead.style.left = `${100 * share}%`;
      showValues(chart);
    }
    setDrawing({ draw });
    return () => {
      gone = true;
      observer.disconnect();
      chart.destroy();
    };
  }, [spec, arm, upper, lower, scheme]);

  useEffect(() => drawing && drawOnChange(view, REDRAW_MS, drawing.draw), [view, drawing]);

  return (
    <figure className={classes.chart} data-upper={upper || undefined} aria-label={`${spec.title} in ${spec.unit}`}>
      <div ref={host} className={classes.canvas} />
      <figcaption className={classes.legend}>
        <b>
          {spec.title} <span>{spec.unit}</span>
        </b>
        <dl ref={legend}>
          {spec.signals.map((signal) => (
            <div key={signal}>
              <dt style={{ borderColor: `var(${colourOf(signal)})` }}>
                <button
                  type="button"
                  title={`Show or hide ${signal}`}
                  aria-pressed={!view.hidden.includes(signal)}
                  onClick={() => view.toggle(signal)}
                >
                  {signal}
                </button>
              </dt>
              <dd />
            </div>
          ))}
        </dl>
      </figcaption>
    </figure>
  );
}
