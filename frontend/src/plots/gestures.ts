import type uPlot from "uplot";
import { spanOf, type View, zoomBy, zoomTo } from "./view";

const SHORTEST_DRAG_PX = 5;

/**
 * A drag zooms, as do the wheel and a click on an action's name; a double click shows all. A click on the traces moves
 * the replay cursor. The listeners go with the chart's elements.
 */
export function addGestures(chart: uPlot, arm: string, view: () => View): void {
  const { root, over } = chart;
  const place = ({ clientX }: MouseEvent) =>
    Math.min(Math.max(clientX - over.getBoundingClientRect().left, 0), over.clientWidth);
  const timeAt = (left: number) => chart.posToVal(left, "x");
  const show = (from: number, to: number) => zoomTo(view(), view().feed.clock.shown(from), view().feed.clock.shown(to));
  const mark = (left: number, width: number) =>
    chart.setSelect({ left, width, top: 0, height: over.clientHeight }, false);
  const visitAt = (event: MouseEvent) => {
    if (event.clientY >= over.getBoundingClientRect().top) return undefined;
    const t = timeAt(place(event));
    return view().feed.whole.visits.findLast((visit) => visit.arm === arm && visit.start <= t && t <= (visit.end ?? t));
  };

  let pressed: number | null = null;
  over.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    pressed = place(event);
    over.setPointerCapture(event.pointerId);
  });
  over.addEventListener("pointermove", (event) => {
    if (pressed !== null) mark(Math.min(pressed, place(event)), Math.abs(place(event) - pressed));
  });
  over.addEventListener("pointerup", (event) => {
    if (pressed === null) return;
    const [left, right] = [Math.min(pressed, place(event)), Math.max(pressed, place(event))];
    if (right - left >= SHORTEST_DRAG_PX) show(timeAt(left), timeAt(right));
    else view().feed.seek(timeAt(left));
  });
  over.addEventListener("lostpointercapture", () => {
    pressed = null;
    mark(0, 0);
  });

  root.addEventListener("pointermove", (event) => {
    const visit = visitAt(event);
    root.style.cursor = visit ? "zoom-in" : "";
    root.title = visit ? [[...visit.calls, visit.action].join(" › "), visit.failure].filter(Boolean).join(": ") : "";
  });
  root.addEventListener("pointerup", (event) => {
    const visit = event.target !== over && event.button === 0 && visitAt(event);
    if (visit) show(visit.start, visit.end ?? view().feed.time);
  });
  root.addEventListener("dblclick", () => view().setZoom(null));
  root.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const sideways = event.shiftKey ? event.deltaY || event.deltaX : event.deltaX;
      if (Math.abs(sideways) < Math.abs(event.deltaY)) {
        return zoomBy(view(), 1.002 ** Math.min(Math.max(event.deltaY, -300), 300), timeAt(place(event)));
      }
      const [from = 0, to = 0] = spanOf(view()).map(view().feed.clock.shown);
      const moved = (sideways * (to - from)) / over.clientWidth;
      zoomTo(view(), from + moved, to + moved);
    },
    { passive: false },
  );
}
