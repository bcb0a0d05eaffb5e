import { useWindowEvent } from "@mantine/hooks";
import { useRef, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { ApiError, api, bodyOf, hasStatus } from "../api/client";
import { queryClient } from "../api/queries";
import type { Problem } from "../api/types";
import { runAddress } from "../app/addresses";
import { watchingParams } from "../app/views";
import { contentNow, type Editable } from "../documents/editable";
import { refuseIfHeld } from "../documents/holds";
import { isError } from "../documents/problems";
import { saveDrafts } from "../documents/saving";
import { checkDocuments } from "../documents/stored";
import { useFollowers } from "../frames/followers";
import { fetchClearance, moveHome } from "../hardware/requests";
import { SIMULATOR, showChecks, useTarget } from "../hardware/target";
import { objectionNow } from "../team/session";
import { useDebugging } from "./breakpoints";
import { steerBy } from "./pace";
import { fetchRunningIds, type RunningRun, refreshRuns } from "./queries";

interface Failure {
  title: string;
  error: Error;
  /** The documents as they stood. Once they are edited, a refusal of them is out of date. */
  about: string;
}

export interface Commands {
  save: () => void;
  /** To the worker that is chosen. */
  deploy: () => void;
  simulate: () => void;
  /** Takes the chosen real robot to its start posture. */
  home: () => void;
  stop: () => void;
  dismiss: () => void;
  saving: boolean;
  deploying: boolean;
  failure: Failure | null;
  /** The problems for which saving or deploying was just refused. */
  refusals: Problem[] | undefined;
}

const stopRun = (id: string) => bodyOf(api.POST("/api/v1/runs/{id}/stop", { params: { path: { id } } }));

/** Save, Deploy and Stop. Esc stops, wherever the focus is. */
export function useCommands(task: string | undefined, documents: Editable[], running: RunningRun[]): Commands {
  const [busy, setBusy] = useState<"saving" | "deploying" | null>(null);
  const [lastFailure, setFailure] = useState<Failure | null>(null);
  // The runs that the last press of Stop has reached. A second request would cut a clean-up short.
  const stopped = useRef<Set<string>>(null);
  const ids = documents.map(({ id }) => id);
  const toSave = [...ids, ...useFollowers(documents).map(({ id }) => id)];
  const about = JSON.stringify(documents.map(({ content }) => content));

  async function attempt(title: string, work: () => Promise<unknown>) {
    try {
      await work();
    } catch (error) {
      setFailure({ title, about, error: error instanceof Error ? error : new Error(String(error)) });
    }
  }

  async function exclusively(activity: "saving" | "deploying", title: string, work: () => Promise<unknown>) {
    if (busy) return;
    setBusy(activity);
    setFailure(null);
    await attempt(title, work);
    setBusy(null);
  }

  async function stopOnce(id: string) {
    if (!stopped.current || stopped.current.has(id)) return;
    stopped.current.add(id);
    await stopRun(id);
  }

  async function deploy(worker: string, way: "task" | "home" = "task") {
    if (task === undefined) return;
    stopped.current = null;
    refuseIfHeld();
    const problems = await checkDocuments(ids.map(contentNow).filter((content) => content !== undefined));
    if (problems.some(isError)) throw new ApiError("The task has errors.", 422, problems);
    await saveDrafts(toSave);
    if (stopped.current) return;
    const debugging = useDebugging.getState();
    const body = { task, worker, seed: null, ...debugging };
    const run = await (way === "home" ? moveHome(worker, task) : bodyOf(api.POST("/api/v1/runs", { body })));
    navigate(runAddress(run, { ...watchingParams(), t: undefined }));
    steerBy(run.id, debugging);
    // Stop may have been pressed while the server was compiling, when there was no run yet to stop.
    await attempt("The run may not have stopped", () => stopOnce(run.id));
    // The run was made from what the server holds, which someone else may have changed: the cards must show that.
    await Promise.all([refreshRuns(), queryClient.invalidateQueries({ queryKey: ["document"] })]);
  }

  async function deployToChosen() {
    const { name, isReal } = useTarget.getState();
    await deploy(name).catch(async (error) => {
      // The list of checks says it better than the refusal does, unless it is about something else.
      if (!isReal || !task || !hasStatus(error, 409) || (await fetchClearance(name, task)).ready) throw error;
      showChecks(true);
    });
  }

  function stop() {
    // Esc also closes dialogs, which must not bring a refusal each time.
    if (objectionNow("simulate")) return;
    stopped.current = new Set();
    void attempt("The run may not have stopped", async () => {
      // What is known to run is stopped at once. The server is asked too, as a run may have begun since the last look.
      const stopNewer = async () => Promise.all((await fetchRunningIds()).map(stopOnce));
      await Promise.all([...running.map(({ id }) => stopOnce(id)), stopNewer()]);
      await refreshRuns();
    });
  }

  useWindowEvent("keydown", (event) => event.key === "Escape" && !event.repeat && stop(), { capture: true });

  const refusal = hasStatus(lastFailure?.error, 422) ? lastFailure.error : undefined;
  const failure = refusal && lastFailure?.about !== about ? null : lastFailure;
  return {
    save: () => void exclusively("saving", "Not saved", () => saveDrafts(toSave)),
    deploy: () => void exclusively("deploying", "Not deployed", deployToChosen),
    simulate: () => void exclusively("deploying", "Not deployed", () => deploy(SIMULATOR)),
    home: () => void exclusively("deploying", "Not moved home", () => deploy(useTarget.getState().name, "home")),
    stop,
    dismiss: () => setFailure(null),
    saving: busy === "saving",
    deploying: busy === "deploying",
    failure,
    refusals: failure && refusal?.problems.length ? refusal.problems : undefined,
  };
}
