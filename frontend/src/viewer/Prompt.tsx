import { Button, Paper } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconPointer } from "@tabler/icons-react";
import type { ReactNode } from "react";
import classes from "./viewer.module.css";

/** Says what a click in the 3D view will do, until Cancel or Esc. */
export function Prompt({ children, onCancel }: { children: ReactNode; onCancel: () => void }) {
  useWindowEvent("keydown", (event) => event.key === "Escape" && onCancel());
  return (
    <Paper className={classes.prompt} shadow="md" role="status" data-covers>
      <IconPointer size={15} />
      <span>{children}</span>
      <Button size="compact-xs" variant="white" onClick={onCancel}>
        Cancel
      </Button>
    </Paper>
  );
}
