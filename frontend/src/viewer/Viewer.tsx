import { Button } from "@mantine/core";
import type { UseQueryResult } from "@tanstack/react-query";
import { lazy, Suspense, useMemo } from "react";
import { Boundary } from "../app/Boundary";
import { useShown } from "../app/context";
import { Placeholder } from "../app/Placeholder";
import { Outlet } from "../app/slots";
import type { Loading } from "../documents/editable";
import { RealityFrame } from "../hardware/Reality";
import type { RunFeed } from "../runs/feed";
import { heldParts } from "./held";
import type { LoadedScene } from "./scene";
import classes from "./viewer.module.css";

const CellView = lazy(() => import("./CellView"));

interface Props {
  scene: UseQueryResult<LoadedScene>;
  cell: Loading | undefined;
  feed: RunFeed;
}

export function Viewer({ scene, cell, feed }: Props) {
  const content = cell?.document?.content;
  const { run } = useShown();
  const held = useMemo(() => heldParts(content), [content]);
  const loading = <Placeholder loading title="Loading the cell" />;
  const retry = (
    <Button size="xs" variant="default" onClick={() => scene.refetch()}>
      Try again
    </Button>
  );
  return (
    <section className={classes.viewer} aria-label="3D view">
      <Boundary
        key={cell?.id.name}
        title="The 3D view cannot be drawn"
        cure="It needs WebGL 2: check that the browser allows it."
      >
        <Suspense fallback={loading}>
          {scene.data && (content || cell?.error) ? (
            <CellView
              loaded={scene.data}
              cell={content}
              run={run?.id}
              held={held}
              feed={feed}
              outdated={scene.error?.message}
            />
          ) : scene.error ? (
            <Placeholder title="The cell cannot be shown" action={retry}>
              {scene.error.message}
            </Placeholder>
          ) : (
            loading
          )}
        </Suspense>
      </Boundary>
      {run && <RealityFrame run={run} />}
      <Outlet name="overlay" className={classes.overlay} />
    </section>
  );
}
