import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useRef } from "react";
import { api, bodyOf } from "../api/client";
import { queryClient } from "../api/queries";
import type { Scene } from "../api/types";
import type { OpenTask } from "../tasks/open";

export interface LoadedScene {
  scene: Scene;
  /** Binary STL, by content hash. */
  meshes: ReadonlyMap<string, ArrayBuffer>;
}

function loadMesh(digest: string): Promise<ArrayBuffer> {
  return queryClient.fetchQuery({
    queryKey: ["mesh", digest],
    queryFn: () => bodyOf(api.GET("/api/v1/meshes/{digest}", { params: { path: { digest } }, parseAs: "arrayBuffer" })),
    staleTime: "static",
  });
}

// The task's scene and those of its runs are mostly alike. As one object, they leave the model and the camera alone.
let latest: { text: string; loaded: LoadedScene } | undefined;

async function withMeshes(scene: Scene): Promise<LoadedScene> {
  const text = JSON.stringify(scene);
  const digests = new Set(scene.bodies.flatMap(({ shapes }) => shapes.flatMap(({ mesh }) => mesh ?? [])));
  const meshes = await Promise.all([...digests].map(async (digest) => [digest, await loadMesh(digest)] as const));
  if (latest?.text !== text) latest = { text, loaded: { scene, meshes: new Map(meshes) } };
  return latest.loaded;
}

/**
 * The scene that a run was made in, or without a run that of the task's cell as it is being edited. While an edit
 * leaves the cell without one, `data` is its last, beside the `error`.
 */
export function useScene(
  open: OpenTask | undefined,
  runId: string | undefined,
  awaitingRun: boolean,
): UseQueryResult<LoadedScene> {
  const name = open?.task.id.name ?? "";
  const cell = open?.cell?.document?.content;
  const last = useRef<{ name: string; data: LoadedScene }>(undefined);
  const query = useQuery({
    queryKey: ["scene", name, runId ?? { cell }],
    enabled: !!(cell || open?.cell?.error) && !awaitingRun,
    queryFn: async () => {
      const request =
        runId !== undefined
          ? api.GET("/api/v1/runs/{id}/scene", { params: { path: { id: runId } } })
          : cell
            ? api.POST("/api/v1/scene", { body: cell as never })
            : api.GET("/api/v1/tasks/{name}/scene", { params: { path: { name } } });
      // openapi-fetch widens the tuples of a response to arrays.
      return withMeshes((await bodyOf(request)) as Scene);
    },
    structuralSharing: false,
    placeholderData: () => (last.current?.name === name ? last.current.data : undefined),
  });
  if (query.data) last.current = { name, data: query.data };
  const kept = runId === undefined && last.current?.name === name ? last.current.data : undefined;
  if (!kept || !query.isLoadingError) return query;
  return { ...query, data: kept, isLoadingError: false, isRefetchError: true };
}
