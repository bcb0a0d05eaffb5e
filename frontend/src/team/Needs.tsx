import { Tooltip } from "@mantine/core";
import { cloneElement, type ReactElement } from "react";
import type { Right } from "./rights";
import { useObjection } from "./session";

interface Props {
  right: Right;
  /** The tooltip for those who may use it. */
  hint?: string;
  children: ReactElement<Record<string, unknown>>;
}

/** Disables a control that the user's role may not use, and says why. */
export function Needs({ right, hint, children }: Props) {
  const reason = useObjection(right);
  if (!reason) return hint ? <Tooltip label={hint}>{children}</Tooltip> : children;
  // Unlike `disabled`, these leave it within reach of the pointer and the keyboard, and so the reason too.
  const barred = { "data-disabled": true, "aria-disabled": true, disabled: false, title: undefined };
  return (
    <Tooltip label={reason} openDelay={0} events={{ hover: true, focus: true, touch: true }}>
      {cloneElement(children, { ...barred, onClick: (event: Event) => event.preventDefault() })}
    </Tooltip>
  );
}
