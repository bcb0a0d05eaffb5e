/** Values that are chosen and not typed. */

import { use } from "react";
import { ProblemsContext } from "./checking";
import classes from "./documents.module.css";
import { addressOf } from "./drafts";
import { type Editable, edit } from "./editable";
import { getIn, listAt, type Path, textAt } from "./json";
import { isError, problemsAt } from "./problems";

interface Props {
  document: Editable;
  path: Path;
  label: string;
}

function useMarks({ document, path, label }: Props) {
  const problems = problemsAt(use(ProblemsContext), document.id, path);
  const [now, before] = [document.content, document.base.content].map((side) => JSON.stringify(getIn(side, path)));
  return {
    className: classes.choice,
    "aria-label": label,
    "data-field": addressOf(document.id, path),
    "data-state": problems.some(isError) ? "error" : problems.length ? "warning" : now === before ? null : "changed",
    title: problems.map(({ message }) => message).join(" ") || undefined,
  };
}

export function Flag({ words = ["no", "yes"], ...props }: Props & { words?: [string, string] }) {
  const { document, path } = props;
  const on = getIn(document.content, path) === true;
  return (
    <button
      {...useMarks(props)}
      type="button"
      role="switch"
      aria-checked={on}
      onClick={() => edit(document, path, !on)}
    >
      {words[Number(on)]}
    </button>
  );
}

export function OneOf({ options, ...props }: Props & { options: readonly string[] }) {
  const { document, path } = props;
  const value = textAt(document.content, ...path) || options[0];
  return (
    <select {...useMarks(props)} value={value} onChange={({ target }) => edit(document, path, target.value)}>
      {[...new Set([...options, value])].map((option) => (
        <option key={option}>{option}</option>
      ))}
    </select>
  );
}

/** `options` gives the words for each value. */
export function SomeOf({ options, ...props }: Props & { options: Record<string, string> }) {
  const { document, path } = props;
  const marks = useMarks(props);
  const chosen = listAt(document.content, ...path);
  return Object.entries(options).map(([value, words]) => {
    const on = chosen.includes(value);
    return (
      <button
        key={value}
        {...marks}
        type="button"
        aria-label={undefined}
        aria-pressed={on}
        onClick={() => edit(document, path, on ? chosen.filter((item) => item !== value) : [...chosen, value])}
      >
        {words}
      </button>
    );
  });
}
