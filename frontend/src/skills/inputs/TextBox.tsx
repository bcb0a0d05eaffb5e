import { IconVariable } from "@tabler/icons-react";
import { useEffect, useId, useRef, useState } from "react";
import type { Problem } from "../../api/types";
import shared from "../../documents/documents.module.css";
import { isError, problemKey } from "../../documents/problems";
import classes from "./inputs.module.css";

export interface TextBoxProps {
  text: string;
  onText: (text: string) => void;
  label: string;
  /** Adds what the user left out, such as a unit. The box shows their own text until they leave it. */
  complete?: (typed: string) => string;
  placeholder?: string;
  boxed?: boolean;
  /** It is text, even if it looks like a number. */
  prose?: boolean;
  changed?: boolean;
  address?: string;
  problems?: Problem[];
  onLeave?: () => void;
  /** Offers to make the value a parameter. */
  onPromote?: () => void;
}

/** A value that is edited in place. In a row that wraps, its problems take a line of their own at the end. */
export function TextBox({ text, onText, label, complete = String, problems = [], ...props }: TextBoxProps) {
  const [typed, setTyped] = useState<string | null>(null);
  const shown = typed !== null && complete(typed).trim() === text.trim() ? typed : text;
  const added = text.startsWith(shown) ? text.slice(shown.length) : "";
  const state = problems.some(isError) ? "error" : problems.length ? "warning" : undefined;
  const messageId = useId();

  // The list of problems takes room when it appears, and must not cover the box that is being typed in.
  const input = useRef<HTMLTextAreaElement>(null);
  const message = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    if (state && input.current?.matches(":focus")) message.current?.scrollIntoView({ block: "nearest" });
  }, [state]);

  return (
    <>
      <span className={classes.box} data-prose={props.prose}>
        <span
          className={shared.field}
          data-state={state ?? (props.changed ? "changed" : undefined)}
          data-boxed={props.boxed}
        >
          <span aria-hidden>
            {shown || props.placeholder || "\u00a0"}
            {added && <span className={classes.added}>{added}</span>}
          </span>
          <textarea
            ref={input}
            rows={1}
            cols={1}
            value={shown}
            placeholder={props.placeholder}
            spellCheck={false}
            autoCapitalize="off"
            aria-label={label}
            aria-invalid={state === "error"}
            aria-describedby={state && messageId}
            data-field={props.address}
            onChange={({ target }) => {
              setTyped(target.value);
              onText(complete(target.value));
            }}
            onBlur={() => {
              setTyped(null);
              props.onLeave?.();
            }}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
              event.preventDefault();
              setTyped(null);
            }}
          />
        </span>
        {props.onPromote && (
          <button
            type="button"
            className={classes.promote}
            aria-label={`Make ${label} a parameter`}
            title="Make this value a parameter"
            // Safari gives a button no focus, and would hide this one before the click.
            onMouseDown={(event) => event.preventDefault()}
            onClick={props.onPromote}
          >
            <IconVariable size={13} />
          </button>
        )}
      </span>
      {state && (
        <span ref={message} id={messageId} className={shared.message} data-state={state}>
          {problems.map((problem) => (
            <span key={problemKey(problem)}>{problem.message} </span>
          ))}
        </span>
      )}
    </>
  );
}
