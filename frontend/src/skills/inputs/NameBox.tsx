import { useId, useState } from "react";
import shared from "../../documents/documents.module.css";
import classes from "./inputs.module.css";

interface Props {
  name: string;
  label: string;
  problemOf: (name: string) => string | undefined;
  onRename: (name: string) => void;
  /** Given if the box was opened for this one change. It then takes the focus. */
  onClose?: () => void;
  address?: string;
}

const takeFocus = (input: HTMLInputElement | null) => {
  input?.focus();
  input?.select();
};

/** A name that others refer to. It changes on Enter or on leaving, and only to one that is allowed. */
export function NameBox({ name, label, problemOf, onRename, onClose, address }: Props) {
  const [typed, setTyped] = useState<string | null>(null);
  const wanted = typed?.trim() ?? name;
  const problem = wanted === name ? undefined : problemOf(wanted);
  const messageId = useId();

  function finish(keep: boolean) {
    setTyped(null);
    onClose?.();
    if (keep && wanted !== name && !problem) onRename(wanted);
  }

  return (
    <>
      <input
        ref={onClose && takeFocus}
        className={classes.name}
        style={{ width: `calc(${Math.max((typed ?? name).length, 4)}ch + 12px)` }}
        value={typed ?? name}
        spellCheck={false}
        aria-label={label}
        aria-invalid={!!problem}
        aria-describedby={problem && messageId}
        data-field={typed === null ? address : undefined}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={() => finish(true)}
        onKeyDown={(event) => {
          if (event.key === "Escape") finish(false);
          if (event.key !== "Enter" || problem || event.nativeEvent.isComposing) return;
          event.preventDefault();
          finish(true);
        }}
      />
      {problem && (
        <span id={messageId} className={shared.message}>
          {problem}
        </span>
      )}
    </>
  );
}
