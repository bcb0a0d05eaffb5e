import { use } from "react";
import { ProblemsContext } from "../documents/checking";
import { problemsAt } from "../documents/problems";
import { ProblemMark } from "../graph/StateNode";
import { selectOperation, useBench } from "./bench";
import { useDragAndDrop } from "./dragging";
import { answerKey } from "./keys";
import classes from "./panel.module.css";
import type { Operation } from "./tree";
import { describe, doing } from "./words";

/** In their order, which a drag changes. */
export function OperationList({ operations }: { operations: Operation[] }) {
  return (
    <ol className={classes.operations} tabIndex={-1} data-roving>
      {operations.map((operation) => (
        <Entry key={operation.name} operation={operation} />
      ))}
    </ol>
  );
}

function Entry({ operation }: { operation: Operation }) {
  const bench = useBench();
  const { index, name } = operation;
  const steps = bench.stepsOf(name);
  return (
    <li>
      <button
        {...useDragAndDrop(`order/${name}`, { name, operation })}
        type="button"
        className={classes.entry}
        data-rove={name}
        onClick={() => selectOperation(operation)}
        onKeyDown={(event) => answerKey(bench, operation, event)}
      >
        <i className={classes.number} data-status={bench.statusOf(steps)}>
          {index + 1}
        </i>
        <span>
          <b>{name}</b>
          <small>{describe(operation)}</small>
        </span>
        <ProblemMark problems={problemsAt(use(ProblemsContext), bench.assembly.id, ["operations", index])} />
        <small>{doing(operation, steps)}</small>
      </button>
    </li>
  );
}
