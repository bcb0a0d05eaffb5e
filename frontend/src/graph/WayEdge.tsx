import { type Edge, EdgeLabelRenderer, type EdgeProps, useReactFlow } from "@xyflow/react";
import { type PointerEvent, useState } from "react";
import type { Problem } from "../api/types";
import { isError } from "../documents/problems";
import { useEditing } from "./editing";
import classes from "./graph.module.css";
import type { Point } from "./layout";
import { labelOf, type Way } from "./machine";
import { pathsOf, type Route } from "./routing";
import { ProblemMark } from "./StateNode";

export type WayEdgeType = Edge<{ way: Way; route: Route; chosen: boolean; taken: boolean; problems: Problem[] }>;

type End = "start" | "end";

const at = ({ x, y }: Point) => ({ transform: `translate(-50%, -50%) translate(${x}px, ${y}px)` });

export function WayEdge({ data }: EdgeProps<WayEdgeType>) {
  const editing = useEditing();
  const flow = useReactFlow();
  const [held, setHeld] = useState<{ end: End; point: Point }>();
  if (!data) return null;
  const { way, route, chosen, taken, problems } = data;
  const ends = { start: route.points[0] as Point, end: route.points.at(-1) as Point };
  if (held) ends[held.end] = held.point;
  const { line, head } = pathsOf(held ? [ends.start, ends.end] : route.points);
  const label = labelOf(way);
  const marks = {
    "data-kind": way.kind,
    "data-chosen": chosen || undefined,
    "data-taken": taken || undefined,
    "data-problem": problems.length === 0 ? undefined : problems.some(isError) ? "error" : "warning",
  };

  function follow(end: End, { currentTarget, pointerId, clientX: x, clientY: y }: PointerEvent) {
    if (currentTarget.hasPointerCapture(pointerId)) setHeld({ end, point: flow.screenToFlowPosition({ x, y }) });
  }

  function drop(end: End, { clientX, clientY }: PointerEvent) {
    const node = document.elementsFromPoint(clientX, clientY).find((under) => under.matches(".react-flow__node"));
    const name = held && node?.getAttribute("data-id");
    if (name && end === "end" && editing.isTarget(name)) editing.retarget(way, name);
    if (name && end === "start" && editing.isAction(name)) editing.move(way, name);
  }

  const grips: End[] = !chosen || way.kind === "criterion" ? [] : way.path ? ["start", "end"] : ["end"];
  return (
    <g className={classes.way} {...marks}>
      <path className={classes.reach} d={line} />
      <path className={classes.line} d={line} />
      <path className={classes.head} d={head} />
      <EdgeLabelRenderer>
        {!held && (label || problems.length > 0) && (
          // A click on it reaches the edge, which also takes the keyboard.
          <span className={`${classes.label} nopan`} {...marks} style={at(route.label)} title={label}>
            <ProblemMark problems={problems} />
            <span>{label}</span>
          </span>
        )}
        {grips.map((end) => (
          <span
            key={end}
            className={`${classes.grip} nopan`}
            style={at(ends[end])}
            title={`Drag the ${end} to another state`}
            onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
            onPointerMove={(event) => follow(end, event)}
            onPointerUp={(event) => drop(end, event)}
            onLostPointerCapture={() => setHeld(undefined)}
          />
        ))}
      </EdgeLabelRenderer>
    </g>
  );
}
