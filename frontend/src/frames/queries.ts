import { queryOptions } from "@tanstack/react-query";
import { api, bodyOf } from "../api/client";
import type { Scene } from "../api/types";
import { FeatureSet, type Found } from "./features";

export function featuresQuery(scene: Scene | undefined, part: string) {
  const digest = scene?.bodies.find(({ name, role }) => role === "part" && name === part)?.shapes[0]?.mesh ?? "";
  return queryOptions({
    queryKey: ["features", digest],
    enabled: digest !== "",
    // openapi-fetch widens the tuples of a response to arrays.
    queryFn: async () =>
      new FeatureSet(
        (await bodyOf(api.GET("/api/v1/meshes/{digest}/features", { params: { path: { digest } } }))) as Found,
      ),
    staleTime: "static",
    structuralSharing: false,
  });
}
