import { Alert } from "@mantine/core";
import { IconAlertCircle, IconPlugConnectedX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { create } from "zustand";
import classes from "./app.module.css";

interface Notice {
  title: string;
  message: string;
}

const useNotice = create<Notice | null>(() => null);

/** Tells the user of something that went wrong, until they dismiss it. */
export function complain(title: string, error: unknown): void {
  useNotice.setState({ title, message: error instanceof Error ? error.message : String(error) }, true);
}

export function Complaint({ title, message, onClose }: Notice & { onClose: () => void }) {
  return (
    <Alert
      variant="default"
      icon={<IconAlertCircle color="var(--error)" />}
      title={title}
      withCloseButton
      closeButtonLabel="Dismiss"
      onClose={onClose}
    >
      {message}
    </Alert>
  );
}

export function Notices({ offline, children }: { offline: boolean; children: ReactNode }) {
  const notice = useNotice();
  return (
    <div className={classes.notices}>
      {offline && (
        <Alert
          color="orange"
          variant="default"
          icon={<IconPlugConnectedX color="var(--bad)" />}
          title="Connection lost"
        >
          Trying again. Your edits are kept. A run in progress may go on, and Stop cannot reach it from here.
        </Alert>
      )}
      {children}
      {notice && <Complaint {...notice} onClose={() => useNotice.setState(null, true)} />}
    </div>
  );
}
