import { IconBooks, IconCube, IconListDetails, IconSitemap, IconTimeline } from "@tabler/icons-react";
import { lazy } from "react";
import { navigate } from "wouter/use-browser-location";
import { useParam } from "./addresses";

/** Each view is one component that fills the slots around the 3D view. `dock` is the pane that it opens with. */
export const VIEWS = {
  cell: { title: "Cell", icon: IconCube, dock: "none", Content: lazy(() => import("../cells/CellEditor")) },
  assembly: {
    title: "Assembly",
    icon: IconSitemap,
    dock: "assembly",
    Content: lazy(() => import("../assembly/AssemblyEditor")),
  },
  skill: {
    title: "Skill",
    icon: IconListDetails,
    dock: "forces",
    Content: lazy(() => import("../skills/SkillEditor")),
  },
  task: { title: "Task", icon: IconTimeline, dock: "lanes", Content: lazy(() => import("../lanes/TaskEditor")) },
  library: { title: "Library", icon: IconBooks, dock: "library", Content: lazy(() => import("../library/Library")) },
};

export type ViewName = keyof typeof VIEWS;

export function useView(): ViewName {
  const name = useParam("view") ?? "";
  return Object.hasOwn(VIEWS, name) ? (name as ViewName) : "skill";
}

/** A run keeps the cell that it ran in, so the way to the cell leaves the run. */
export function viewAddress(view: ViewName, params: Record<string, string> = {}): string {
  const path = view === "cell" ? location.pathname.replace(/\/runs\/[^/]*$/, "") : location.pathname;
  return `${path}?${new URLSearchParams({ view, ...params })}`;
}

export function showView(view: ViewName, params: Record<string, string> = {}): void {
  navigate(viewAddress(view, params));
}

/** What to show of a run that begins: its forces, unless the user chose to watch the graph or the lanes. */
export function watchingParams(): Record<string, string | undefined> {
  const params = new URLSearchParams(location.search);
  if (params.get("view") === "assembly")
    return { show: undefined, dock: params.get("dock") === "forces" ? "forces" : undefined };
  if (params.get("view") === "task") return { dock: params.get("dock") === "lanes" ? "lanes" : "forces" };
  return { view: undefined, dock: params.get("dock") === "graph" ? "graph" : undefined };
}
