/** How a run on a real robot is told from a simulated one: by stripes and a word, so never by colour alone. */

import { IconAlertTriangleFilled, IconCube } from "@tabler/icons-react";
import type { Run } from "../api/types";
import classes from "./hardware.module.css";

export function RealTag({ children = "Real robot" }: { children?: string }) {
  return (
    <span className={classes.real}>
      <IconAlertTriangleFilled size={11} /> {children}
    </span>
  );
}

/** Over the 3D view, for as long as a run is shown in it. */
export function RealityFrame({ run }: { run: Run }) {
  return (
    <div className={classes.frame} data-real={!run.simulated || undefined}>
      {run.simulated ? (
        <p>
          <IconCube size={13} /> Simulation
        </p>
      ) : (
        <p title="The arm is as measured. Nothing measures the parts, so they are drawn where the cell has them.">
          <IconAlertTriangleFilled size={13} /> <b>Real robot</b> {run.worker} · {run.outcome ? "recording" : "live"}
        </p>
      )}
    </div>
  );
}
