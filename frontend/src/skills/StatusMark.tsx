import { IconAlertTriangleFilled, IconCheck, IconPlayerStopFilled } from "@tabler/icons-react";
import classes from "./skills.module.css";
import type { ActionHistory } from "./status";

export function StatusMark({ history: { visits, status }, tries = 1 }: { history: ActionHistory; tries?: number }) {
  if (!status) return null;
  const seconds = visits.reduce((sum, { start, end }) => sum + (end ?? start) - start, 0);
  return (
    <span className={classes.status}>
      {tries > 1 && <span>try {tries} ·</span>}
      {status === "active" ? "Active" : `${seconds.toFixed(2)} s`}
      {status === "done" && <IconCheck size={14} aria-label="done" />}
      {status === "halted" && <IconPlayerStopFilled size={12} aria-label="the run was cut short here" />}
      {status === "failed" && <IconAlertTriangleFilled size={13} aria-label="failed" />}
    </span>
  );
}
