import { Modal } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  title: string;
  size?: "lg" | "xl" | `${number}rem`;
  closeLabel?: string;
  onClose: () => void;
  children: ReactNode;
}

const HEADER_PX = 48;

/** A modal dialog that leaves the header uncovered, for Stop. */
export function Dialog({ title, size = "lg", closeLabel = "Close", onClose, children }: Props) {
  return (
    <Modal
      opened
      onClose={onClose}
      size={size}
      yOffset={HEADER_PX + 24}
      overlayProps={{ top: HEADER_PX, backgroundOpacity: 0.35 }}
      title={<b>{title}</b>}
      closeButtonProps={{ "aria-label": closeLabel }}
    >
      {children}
    </Modal>
  );
}
