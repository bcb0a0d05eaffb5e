import "@xyflow/react/base.css";
import { ActionIcon, Tooltip } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { IconFocusCentered, IconZoomIn, IconZoomOut } from "@tabler/icons-react";
import { Background, type Edge, MarkerType, ReactFlow, ReactFlowProvider, useReactFlow } from "@xyflow/react";
import { useEffect, useEffectEvent, useMemo, useState } from "react";
import { listAt } from "../documents/json";
import shared from "../graph/graph.module.css";
import { select, useBench } from "./bench";
import classes from "./graph.module.css";
import { spotsOf } from "./layout";
import { PieceNode, type PieceNodeType } from "./PieceNode";
import type { Piece, Tree } from "./tree";

const NODE_TYPES = { piece: PieceNode };
const PITCH = { x: 152, y: 116 };
const SIZES = { operation: { width: 128, height: 98 }, part: { width: 104, height: 72 } };
const [LEAST_ZOOM, LEGIBLE_ZOOM, MOST_ZOOM] = [0.15, 0.62, 1.15];
const HEAD = { type: MarkerType.ArrowClosed, width: 15, height: 15, color: "var(--quiet)" };

function edgesOf({ pieces }: Tree, chosen: Piece | undefined): Edge[] {
  const edge = (from: Piece, to: Piece, handle: string, kind = handle): Edge => ({
    id: `${from.id} ${to.id} ${kind}`,
    source: from.id,
    target: to.id,
    sourceHandle: handle,
    targetHandle: handle,
    type: kind === "after" ? "default" : "straight",
    markerEnd: HEAD,
    className: classes[kind],
    ariaLabel: `${from.name} leads to ${to.name}`,
  });
  const awaited = pieces.filter((it) => it.operation && listAt(chosen?.operation?.written, "after").includes(it.name));
  return [
    ...pieces.flatMap((piece) => [
      ...(piece.main ? [edge(piece.main, piece, "main")] : []),
      ...(piece.side ? [edge(piece.side, piece, "side", piece.side.isFixture ? "temporary" : "side")] : []),
    ]),
    ...awaited.flatMap((it) =>
      chosen && it !== chosen.main && it !== chosen.side ? edge(it, chosen, "main", "after") : [],
    ),
  ];
}

/** Of the two ways to lay it out, the one that has to shrink less. */
function largestLayout(tree: Tree, width: number, height: number) {
  const columns = Math.max(Math.floor(width / PITCH.x / LEGIBLE_ZOOM), 2);
  const layouts = [false, true].map((low) => {
    const spots = spotsOf(tree, columns, low);
    const across = PITCH.x * Math.max(1, ...spots.map(({ column }) => column + 1));
    const down = PITCH.y * Math.max(1, ...spots.map(({ row }) => row + 1));
    return { spots, across, down, zoom: Math.min(width / across, height / down) };
  });
  return layouts.reduce((best, other) => (other.zoom > best.zoom ? other : best));
}

export function Graph() {
  return (
    <ReactFlowProvider>
      <Canvas />
    </ReactFlowProvider>
  );
}

function Canvas() {
  const { tree, assembly, isSelected, statusOf, stepsOf } = useBench();
  const flow = useReactFlow();
  const { ref, width, height } = useElementSize();
  const [ready, setReady] = useState(false);
  const { spots, across, down } = useMemo(() => largestLayout(tree, width, height), [tree, width, height]);

  /** Below `least` zoom it shows the beginning. */
  function showAll(least: number) {
    const zoom = Math.max(Math.min(MOST_ZOOM, width / across, height / down), least);
    const offset = (room: number, extent: number) => Math.round(Math.max(room - extent * zoom, 0) / 2);
    void flow.setViewport({ zoom, x: offset(width, across), y: offset(height, down) });
  }
  function bringIntoSight(id: string | undefined) {
    const spot = spots.find(({ piece }) => piece.id === id);
    if (!spot || !ready) return;
    const { x, y, zoom } = flow.getViewport();
    const within = (offset: number, place: number, pitch: number, room: number) =>
      Math.min(Math.max(offset, -place * pitch * zoom), room - (place + 1) * pitch * zoom);
    void flow.setViewport({ zoom, x: within(x, spot.column, PITCH.x, width), y: within(y, spot.row, PITCH.y, height) });
  }

  const chosen = spots.find(({ piece }) => isSelected(piece))?.piece;
  const active = tree.pieces.findLast((it) => it.operation && statusOf(stepsOf(it.name)) === "active");
  const follow = useEffectEvent(bringIntoSight);
  const refit = useEffectEvent(() => {
    if (!ready) return;
    showAll(LEGIBLE_ZOOM);
    requestAnimationFrame(() => follow(chosen?.id));
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: it fits when the pane or the graph's extent changes
  useEffect(() => refit(), [ready, width, height, across, down]);
  useEffect(() => follow(chosen?.id), [chosen?.id]);
  useEffect(() => follow(active?.id), [active?.id]);

  const nodes = spots.map(({ piece, column, row }): PieceNodeType => {
    const size = SIZES[piece.operation ? "operation" : "part"];
    return {
      id: piece.id,
      type: "piece",
      position: { x: (column + 0.5) * PITCH.x - size.width / 2, y: (row + 0.5) * PITCH.y - size.height / 2 },
      ...size,
      measured: size,
      data: { piece, isSpare: tree.spare.includes(piece), onFocus: bringIntoSight },
    };
  });

  const buttons = [
    { label: "Zoom out", Icon: IconZoomOut, act: () => flow.zoomOut() },
    { label: "Zoom in", Icon: IconZoomIn, act: () => flow.zoomIn() },
    { label: "Show the whole graph", Icon: IconFocusCentered, act: () => showAll(LEAST_ZOOM) },
  ];
  return (
    <section
      ref={ref}
      className={`${shared.canvas} ${classes.canvas}`}
      aria-label={`Graph of ${assembly.id.name}`}
      tabIndex={-1}
      data-roving
    >
      {width > 0 && (
        <ReactFlow
          nodes={nodes}
          edges={edgesOf(tree, chosen)}
          nodeTypes={NODE_TYPES}
          style={{ opacity: Number(ready) }}
          minZoom={LEAST_ZOOM}
          nodesDraggable={false}
          nodesConnectable={false}
          nodesFocusable={false}
          edgesFocusable={false}
          elementsSelectable={false}
          disableKeyboardA11y
          zoomOnDoubleClick={false}
          deleteKeyCode={null}
          selectionKeyCode={null}
          panActivationKeyCode={null}
          onInit={() => setReady(true)}
          onPaneClick={() => select()}
        >
          <Background gap={16} color="var(--line)" />
        </ReactFlow>
      )}
      <ActionIcon.Group className={shared.tools}>
        {buttons.map(({ label, Icon, act }) => (
          <Tooltip key={label} label={label}>
            <ActionIcon variant="subtle" color="gray" size={24} aria-label={label} onClick={() => void act()}>
              <Icon size={15} />
            </ActionIcon>
          </Tooltip>
        ))}
      </ActionIcon.Group>
    </section>
  );
}
