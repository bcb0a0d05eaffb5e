import { use, useEffect, useId, useRef } from "react";
import { Flag } from "./Choices";
import { ProblemsContext } from "./checking";
import classes from "./documents.module.css";
import { addressOf, type DocumentId } from "./drafts";
import { type Editable, edit } from "./editable";
import { entriesAt, getIn, isObject, type Path, textAt } from "./json";
import { isError, problemKey, problemsAt } from "./problems";
import { type FieldType, valueOfText } from "./typed";

interface Props {
  document: Editable;
  path: Path;
  label: string;
  type?: FieldType;
  placeholder?: string;
  /** Drawn as a box, for the values that are most often tuned. */
  boxed?: boolean;
}

/** Focuses the field at a path, or else the first one inside it. False if the page shows no such field. */
export function focusField(id: DocumentId, path: Path): boolean {
  const fields = [...document.querySelectorAll<HTMLElement>("[data-field]")];
  const exact = addressOf(id, path);
  const field =
    fields.find(({ dataset }) => dataset.field === exact) ??
    fields.find(({ dataset }) => dataset.field?.startsWith(`${exact.slice(0, -1)},`));
  field?.scrollIntoView({ block: "center" });
  field?.focus();
  return field !== undefined;
}

/** One value, edited in place as text. In a row that wraps, its problems take a line of their own at the end. */
export function Field({ document, path, label, type = "quantity", placeholder, boxed }: Props) {
  const problems = problemsAt(use(ProblemsContext), document.id, path);
  const messageId = useId();
  const text = textAt(document.content, ...path);
  const state = problems.some(isError) ? "error" : problems.length ? "warning" : undefined;
  const changed = text !== textAt(document.base.content, ...path);

  // The list of problems takes room when it appears, and must not cover the field that is being typed in.
  const input = useRef<HTMLTextAreaElement>(null);
  const message = useRef<HTMLSpanElement>(null);
  useEffect(() => {
    if (state && input.current?.matches(":focus")) message.current?.scrollIntoView({ block: "nearest" });
  }, [state]);

  return (
    <>
      <span className={classes.field} data-state={state ?? (changed ? "changed" : undefined)} data-boxed={boxed}>
        <span aria-hidden>{text || placeholder || "\u00a0"}</span>
        <textarea
          ref={input}
          rows={1}
          cols={1}
          value={text}
          placeholder={placeholder}
          spellCheck={false}
          autoCapitalize="off"
          aria-label={label}
          aria-invalid={state === "error"}
          aria-describedby={state && messageId}
          data-field={addressOf(document.id, path)}
          onChange={({ target }) =>
            edit(document, path, valueOfText(target.value, type, getIn(document.base.content, path)))
          }
          onKeyDown={(event) => {
            if (event.key === "Enter" && !event.nativeEvent.isComposing) event.preventDefault();
          }}
        />
      </span>
      {state && (
        <span ref={message} id={messageId} className={classes.message} data-state={state}>
          {problems.map((problem) => (
            <span key={problemKey(problem)}>{problem.message} </span>
          ))}
        </span>
      )}
    </>
  );
}

/** A value of any shape, with a field for each text and number in it. This is how unknown keys stay editable. */
export function Fields(props: Props) {
  const { document, path, label } = props;
  const value = getIn(document.content, path);
  const type = props.type === "name" && Array.isArray(value) ? "name" : "quantity";
  const inner = (key: string | number) => (
    <Fields
      key={key}
      {...props}
      type={type}
      path={[...path, key]}
      label={`${label} ${typeof key === "number" ? key + 1 : key}`}
    />
  );
  if (typeof value === "boolean") return <Flag document={document} path={path} label={label} />;
  if (Array.isArray(value)) return [...value.keys()].map(inner);
  if (!isObject(value)) return <Field {...props} />;
  return entriesAt(value).map(([key]) => (
    <span key={key} className={classes.clause}>
      {key.replaceAll("_", " ")} {inner(key)}
    </span>
  ));
}
