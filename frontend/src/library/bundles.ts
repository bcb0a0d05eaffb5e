/** A task with all that it needs, as one file. */

import { api, bodyOf } from "../api/client";
import type { operations } from "../api/schema.gen";

export const SUFFIX = ".snugfit";

export type OnClash = NonNullable<operations["import_bundle"]["parameters"]["query"]>["on_clash"];

export function sendBundle(file: File, on_clash: OnClash, dry_run: boolean) {
  return bodyOf(
    api.POST("/api/v1/bundles", {
      params: { query: { filename: file.name, on_clash, dry_run } },
      headers: { "Content-Type": "application/octet-stream" },
      body: file as never,
      bodySerializer: (body) => body,
    }),
  );
}

export async function downloadBundle(name: string): Promise<void> {
  const blob = await bodyOf(api.GET("/api/v1/tasks/{name}/bundle", { params: { path: { name } }, parseAs: "blob" }));
  const href = URL.createObjectURL(blob);
  Object.assign(document.createElement("a"), { href, download: name + SUFFIX }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
