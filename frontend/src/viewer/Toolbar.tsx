import { Button, Paper, Tooltip } from "@mantine/core";
import type { ReactNode } from "react";
import classes from "./viewer.module.css";

export function Toolbar({
  label,
  className = "",
  children,
}: {
  label: string;
  className?: string;
  children: ReactNode;
}) {
  return (
    <Paper
      className={`${classes.toolbar} ${className}`}
      shadow="xs"
      withBorder
      role="toolbar"
      aria-label={label}
      data-covers
    >
      {children}
    </Paper>
  );
}

interface Props {
  hint: string;
  icon: ReactNode;
  /** Left out for a button that is no switch. */
  on?: boolean;
  onClick: () => void;
  children: string;
}

export function Choice({ hint, icon, on, onClick, children }: Props) {
  return (
    <Tooltip label={hint} position="bottom-start">
      <Button
        size="compact-xs"
        h={26}
        variant={on ? "light" : "subtle"}
        color={on ? undefined : "gray"}
        leftSection={icon}
        classNames={{ section: classes.icon }}
        aria-pressed={on}
        onClick={onClick}
      >
        {children}
      </Button>
    </Tooltip>
  );
}
