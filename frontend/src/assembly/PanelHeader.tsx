import { ActionIcon, Tooltip } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import cells from "../cells/cells.module.css";
import { select } from "./bench";
import classes from "./panel.module.css";

interface Props {
  icon: ReactNode;
  actions?: ReactNode;
  below?: ReactNode;
  children: ReactNode;
}

/** Of what is selected. */
export function PanelHeader({ icon, actions, below, children }: Props) {
  return (
    <header className={cells.header}>
      {icon}
      <div className={classes.title}>{children}</div>
      {actions}
      <Tooltip label="Back to the whole assembly">
        <ActionIcon size="sm" variant="subtle" color="gray" aria-label="Select nothing" onClick={() => select()}>
          <IconX size={15} />
        </ActionIcon>
      </Tooltip>
      {below && <div className={cells.description}>{below}</div>}
    </header>
  );
}
