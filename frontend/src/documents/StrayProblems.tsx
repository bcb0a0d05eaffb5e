import { use, useLayoutEffect, useRef, useState } from "react";
import { ProblemsContext } from "./checking";
import classes from "./documents.module.css";
import { addressOf } from "./drafts";
import type { Editable } from "./editable";
import type { Path } from "./json";
import { problemKey, problemsAt } from "./problems";

interface Props {
  document: Editable;
  path: Path;
  /** Keys under `path` whose problems are shown elsewhere. */
  except?: readonly string[];
}

/** The problems under a path that no text field beside this element shows, such as those of a whole action. */
export function StrayProblems({ document, path, except = [] }: Props) {
  const problems = problemsAt(use(ProblemsContext), document.id, path).filter(
    (problem) => !except.includes(String(problem.path[path.length])),
  );
  const root = useRef<HTMLDivElement>(null);
  const [claimed, setClaimed] = useState("");
  // Which fields there are is up to each row's renderer, so the page is asked.
  useLayoutEffect(() => {
    const fields = root.current?.parentElement?.querySelectorAll("textarea") ?? [];
    const addresses = new Set([...fields].map(({ dataset }) => dataset.field));
    const hasField = (at: Path) => at.some((_, last) => addresses.has(addressOf(document.id, at.slice(0, last + 1))));
    setClaimed(problems.map((problem) => Number(hasField(problem.path))).join(""));
  });
  if (problems.length === 0) return null;
  const stray = problems.filter((_, index) => claimed[index] !== "1");
  return (
    <div ref={root} className={classes.stray} hidden={stray.length === 0}>
      {stray.map((problem) => (
        <p
          key={problemKey(problem)}
          className={classes.message}
          data-state={problem.severity}
          data-field={addressOf(document.id, problem.path)}
          tabIndex={-1}
        >
          {problem.message}
        </p>
      ))}
    </div>
  );
}
