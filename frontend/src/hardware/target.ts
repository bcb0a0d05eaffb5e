/** The worker that Deploy goes to. It is not kept: a page that is opened always deploys to the simulator. */

import { create } from "zustand";
import type { RealRobot, Worker } from "../api/types";

export const SIMULATOR = "simulator";

export type RealWorker = Worker & { robot: RealRobot };

interface Target {
  name: string;
  /** It was real when it was chosen, which holds while it is disconnected. */
  isReal: boolean;
  checksShown: boolean;
}

export const useTarget = create<Target>(() => ({ name: SIMULATOR, isReal: false, checksShown: false }));

export const chooseWorker = ({ name, simulated }: Pick<Worker, "name" | "simulated">) =>
  useTarget.setState({ name, isReal: !simulated, checksShown: false });

export const showChecks = (checksShown: boolean) => useTarget.setState({ checksShown });

export const isRealWorker = (worker: Worker): worker is RealWorker => worker.robot !== null;

export function stateOf({ robot, run }: RealWorker): string {
  if (run) return "Running";
  return robot.trouble ? "Not available" : robot.armed ? "Armed" : "Disarmed";
}
