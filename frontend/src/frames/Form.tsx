import { Button, Group, Paper, Text } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import type { ReactNode } from "react";
import classes from "./frames.module.css";
import { usePick } from "./picking";

interface Props {
  title: string;
  note: string;
  problem: string | undefined;
  action: ReactNode;
  onClose: () => void;
  children: ReactNode;
}

/** A small form over the 3D view. It steps aside while a frame is being picked. */
export function Form({ title, note, problem, action, onClose, children }: Props) {
  const isPicking = usePick((pick) => pick !== null);
  useWindowEvent("keydown", (event) => event.key === "Escape" && !isPicking && onClose(), { capture: true });
  return (
    <Paper
      component="section"
      className={classes.form}
      display={isPicking ? "none" : undefined}
      shadow="md"
      withBorder
      aria-label={title}
      data-covers
    >
      <h3>{title}</h3>
      <p className={classes.note}>{note}</p>
      {children}
      {problem && (
        <Text size="xs" c="var(--error)" role="alert">
          {problem}
        </Text>
      )}
      <Group gap={6} justify="end">
        <Button size="compact-xs" h={26} variant="default" onClick={onClose}>
          Cancel
        </Button>
        {action}
      </Group>
    </Paper>
  );
}
