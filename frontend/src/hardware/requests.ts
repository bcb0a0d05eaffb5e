import { api, bodyOf } from "../api/client";
import type { Run } from "../api/types";
import { refreshActivity } from "../runs/queries";

export async function setArmed(name: string, armed: boolean): Promise<void> {
  const path = armed ? "/api/v1/workers/{name}/arm" : "/api/v1/workers/{name}/disarm";
  await bodyOf(api.POST(path, { params: { path: { name } } })).finally(refreshActivity);
}

export const fetchClearance = (name: string, task: string) =>
  bodyOf(api.GET("/api/v1/workers/{name}/checks", { params: { path: { name }, query: { task } } }));

export const moveHome = (name: string, task: string) =>
  bodyOf(api.POST("/api/v1/workers/{name}/home", { params: { path: { name } }, body: { task } }));

export const isWayHome = ({ simulated, states }: Pick<Run, "simulated" | "states">) =>
  !simulated && states.length > 0 && states.every((state) => state === "go-home");
