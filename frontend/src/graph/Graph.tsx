import "@xyflow/react/base.css";
import { useElementSize, useMergedRef } from "@mantine/hooks";
import { Background, ReactFlow, ReactFlowProvider, useReactFlow } from "@xyflow/react";
import { type KeyboardEvent, use, useEffect, useEffectEvent, useMemo, useRef, useState } from "react";
import { useShown } from "../app/context";
import { ProblemsContext } from "../documents/checking";
import type { Editable } from "../documents/editable";
import { type Path, startsWith } from "../documents/json";
import { problemKey, problemsAt } from "../documents/problems";
import type { Visit } from "../runs/feed";
import { useProgress } from "../runs/stream";
import { placeOf } from "../skills/operations";
import { select } from "../skills/selection";
import { isCleanup } from "../skills/uses";
import { type Chosen, EditingContext, editingOf } from "./editing";
import type { Drawn } from "./edits";
import { GraphTools } from "./GraphTools";
import classes from "./graph.module.css";
import { columnsFor, NODE, orderOf, type Point, placesOf } from "./layout";
import { describe, machineOf } from "./machine";
import { keepPlaces, useKeptPlaces } from "./places";
import { type Route, routesOf } from "./routing";
import { StateBar } from "./StateBar";
import { StateNode, type StateNodeType } from "./StateNode";
import { fitted, isInSight } from "./viewport";
import { WayBar } from "./WayBar";
import { WayEdge, type WayEdgeType } from "./WayEdge";
import { trailOf } from "./watching";

interface Props {
  skill: Editable;
  /** The selected one. */
  action: string | undefined;
}

const [NODE_TYPES, EDGE_TYPES] = [{ state: StateNode }, { way: WayEdge }];
const GRID: [number, number] = [4, 4];
const [LEAST_ZOOM, LEGIBLE_ZOOM, NUDGE] = [0.15, 0.65, 12];
const ARROWS: Record<string, Point> = {
  ArrowLeft: { x: -NUDGE, y: 0 },
  ArrowRight: { x: NUDGE, y: 0 },
  ArrowUp: { x: 0, y: -NUDGE },
  ArrowDown: { x: 0, y: NUDGE },
};

export default function Graph(props: Props) {
  return (
    <ReactFlowProvider>
      <Canvas {...props} />
    </ReactFlowProvider>
  );
}

function Canvas({ skill, action }: Props) {
  const { open, feed, live } = useShown();
  const { name } = skill.id;
  const flow = useReactFlow();
  const { ref: measure, ...size } = useElementSize();
  const frame = useRef<HTMLElement>(null);
  const ref = useMergedRef(frame, measure);
  const bar = useRef<HTMLFieldSetElement>(null);

  const machine = useMemo(() => machineOf(skill.content), [skill.content]);
  const order = useMemo(() => orderOf(machine), [machine]);
  const columns = columnsFor(order.length, size.width, size.height);
  const kept = useKeptPlaces(name);
  const [dragged, setDragged] = useState<[string, Point]>();
  const settled = useMemo(() => placesOf(order, columns, new Map(kept)), [order, columns, kept]);
  const places = useMemo(() => (dragged ? new Map([...settled, dragged]) : settled), [settled, dragged]);
  const routes = useMemo(() => routesOf(machine.ways, places), [machine, places]);

  // A way or an end is chosen here, until another action is selected elsewhere.
  const [own, setOwn] = useState<Chosen & { action?: string }>({});
  const chosen: Chosen = own.action === action && (own.way ?? own.state) ? own : { state: action };
  const way = machine.ways.find(({ id }) => id === chosen.way);
  const state = machine.states.find((other) => other.name === chosen.state);
  function choose(wanted: Chosen) {
    const holder = wanted.state ?? wanted.way?.split("/")[0] ?? "";
    const selected = placeOf(editing.now(), holder) ? holder : undefined;
    setOwn({ ...wanted, action: selected });
    select(name, selected);
  }
  const editing = editingOf({ skill, machine, places, contents: open.contents, choose });
  useEffect(() => {
    if (own.focus) bar.current?.querySelector<HTMLElement>("[data-first]")?.focus();
  }, [own]);

  const progress = useProgress(feed);
  const run = { progress, live, isCleanup: (visit: Visit) => isCleanup(open.task.content, open.contents, visit) };
  const trail = trailOf(run, name, machine, open.task.content, open.contents);
  const active = order.find((other) => trail.statuses.get(other) === "active");

  const showAll = (least: number) => {
    const corners = [...routes.values()].flatMap(({ points }) => points);
    if (size.width > 0) void flow.setViewport(fitted([...places.values()], corners, size, least));
  };
  const [ready, setReady] = useState(false);
  const [tidied, setTidied] = useState(0);
  function tidy() {
    keepPlaces(name, undefined);
    setTidied(tidied + 1);
  }
  const refit = useEffectEvent(() => showAll(LEGIBLE_ZOOM));
  const shape = [ready, size.width, size.height, order.length, tidied].join();
  // biome-ignore lint/correctness/useExhaustiveDependencies: it fits when the pane or the number of states changes
  useEffect(() => refit(), [shape]);
  const bringIntoSight = useEffectEvent((wanted: string | undefined) => {
    const [place, viewport] = [places.get(wanted ?? ""), flow.getViewport()];
    if (!place || !ready || isInSight(place, viewport, size)) return;
    void flow.setCenter(place.x + NODE.width / 2, place.y + NODE.height / 2, { zoom: viewport.zoom });
  });
  useEffect(() => bringIntoSight(action), [action]);
  useEffect(() => bringIntoSight(active), [active]);

  const problems = problemsAt(use(ProblemsContext), skill.id, []);
  const at = (path: Path | undefined) => problems.filter((problem) => path && startsWith(problem.path, path));
  const ofWays = new Set(machine.ways.flatMap(({ path }) => at(path)));
  const nodes = machine.states.map((one): StateNodeType => {
    const status = trail.statuses.get(one.name);
    return {
      id: one.name,
      type: "state",
      position: places.get(one.name) as Point,
      ...NODE,
      measured: NODE,
      zIndex: 3,
      ariaLabel: `State ${one.name}`,
      domAttributes: { "aria-current": status === "active" ? "step" : undefined },
      data: {
        state: one,
        chosen: one === state,
        problems: at(one.path).filter((problem) => !ofWays.has(problem)),
        status,
        entries: trail.entries.get(one.name) ?? 0,
      },
    };
  });
  const edges = machine.ways.map((one): WayEdgeType => {
    const [route, taken] = [routes.get(one.id) as Route, trail.taken.has(one.id)];
    return {
      id: one.id,
      type: "way",
      source: one.source,
      sourceHandle: "next",
      target: one.target,
      focusable: one.kind !== "fixed",
      ariaLabel: describe(one) + (taken ? ", taken" : ""),
      zIndex: one === way ? 2 : Number(taken),
      data: { way: one, route, chosen: one === way, taken, problems: at(one.path) },
    };
  });

  function move(id: string, to: Point, key?: string) {
    setDragged(undefined);
    keepPlaces(name, new Map([...settled, [id, to]]), key);
  }

  function onKeyDown(event: KeyboardEvent) {
    const { key, target } = event;
    const id = target instanceof Element ? target.getAttribute("data-id") : null;
    const [onState, onWay] = [machine.states.find((one) => one.name === id), machine.ways.find((one) => one.id === id)];
    const [arrow, place] = [ARROWS[key], places.get(id ?? "")];
    if (id && (key === "Enter" || key === " ")) choose({ [onState ? "state" : "way"]: id, focus: true });
    else if (id && arrow && place) move(id, { x: place.x + arrow.x, y: place.y + arrow.y }, `place of ${id}`);
    else if (key === "Delete" || key === "Backspace") {
      const [doomedWay, doomedState] = id ? [onWay, onState] : [way, state];
      if (doomedWay?.path) editing.removeWay(doomedWay);
      else if (doomedState?.path) editing.removeState(doomedState);
      frame.current?.focus();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  }

  const shown = way ? at(way.path) : state?.kind === "outcomes" ? [] : at(state?.path);
  return (
    <EditingContext value={editing}>
      <div className={classes.tools}>
        <GraphTools after={action} onFit={() => showAll(LEAST_ZOOM)} onTidy={kept && tidy} />
      </div>
      <section ref={ref} className={classes.canvas} aria-label={`Graph of ${name}`} tabIndex={-1} onKeyDown={onKeyDown}>
        {size.width > 0 && (
          <ReactFlow
            nodes={nodes}
            edges={edges}
            nodeTypes={NODE_TYPES}
            edgeTypes={EDGE_TYPES}
            style={{ opacity: Number(ready) }}
            minZoom={LEAST_ZOOM}
            snapToGrid={dragged !== undefined}
            snapGrid={GRID}
            nodeDragThreshold={3}
            connectionDragThreshold={6}
            connectionRadius={0}
            connectOnClick={false}
            elementsSelectable={false}
            zoomOnDoubleClick={false}
            deleteKeyCode={null}
            selectionKeyCode={null}
            panActivationKeyCode={null}
            zIndexMode="manual"
            onInit={() => setReady(true)}
            onNodeClick={(_, { id }) => choose({ state: id })}
            onEdgeClick={(_, { id, data }) => {
              if (data?.way.kind !== "fixed") choose({ way: id });
              frame.current?.focus();
            }}
            onPaneClick={() => choose({})}
            onNodeDrag={(_, { id, position }) => setDragged([id, position])}
            onNodeDragStop={(_, { id, position }) => move(id, position)}
            onConnect={({ source, sourceHandle, target }) => {
              frame.current?.focus();
              editing.draw(sourceHandle as Drawn, source, target);
            }}
          >
            <Background gap={16} color="var(--line)" />
          </ReactFlow>
        )}
      </section>
      <div className={classes.foot}>
        <fieldset ref={bar} className={classes.bar} aria-label={way ? describe(way) : "Selected in the graph"}>
          {way ? (
            <WayBar way={way} />
          ) : state ? (
            <StateBar key={state.name} state={state} />
          ) : machine.states[0]?.kind === "actions" ? (
            <span>
              Point at an action. Drag its <i className={classes.dot} data-kind="next" /> to what comes next, or its{" "}
              <i className={classes.dot} data-kind="recovery" /> to a recovery. Click an arrow to edit it.
            </span>
          ) : (
            <span>This skill has no actions yet. Add a state, or drag one from the palette into the sequence.</span>
          )}
          {shown.slice(0, 2).map((problem) => (
            <p key={problemKey(problem)} data-severity={problem.severity}>
              {problem.message}
            </p>
          ))}
        </fieldset>
      </div>
    </EditingContext>
  );
}
