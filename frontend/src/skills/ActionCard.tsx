import { Fragment, type ReactNode, useEffect, useRef } from "react";
import { entriesAt, getIn, type Path, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { parametersUsed } from "./expressions";
import { ParameterField } from "./ParameterField";
import { usePanel } from "./panel";
import { ROWS, rowsOf } from "./rows";
import { PlainRow } from "./rows/Row";
import { StatusMark } from "./StatusMark";
import classes from "./skills.module.css";
import type { ActionHistory } from "./status";
import type { Use } from "./uses";

interface Props {
  use: Use;
  path: Path;
  number: number;
  history: ActionHistory;
  /** The sub-skill, if the action runs one. */
  children?: ReactNode;
}

export function ActionCard({ use, path, number, history, children }: Props) {
  const { skill } = use;
  const { follows } = usePanel();
  const action = getIn(skill.content, path) ?? {};
  const name = textAt(action, "name");
  // A row that was emptied stays until the skill is saved, so that it does not vanish under the cursor.
  const saved = textAt(skill.base.content, ...path, "name") === name ? entriesAt(skill.base.content, ...path) : [];
  const rows = rowsOf([...entriesAt(action), ...saved].map(([key]) => key));
  const parameters = parametersUsed(skill.content, action);

  const own = history.visits.filter(({ calls }) => calls.length === use.calls.length);
  const failures = own.flatMap((visit, attempt) => (visit.failure === null ? [] : [{ ...visit, attempt }]));
  const current = history.status === "active" && !children;

  const card = useRef<HTMLLIElement>(null);
  useEffect(() => {
    // A user who is typing keeps their place.
    const isTyping = document.activeElement instanceof HTMLTextAreaElement;
    if (current && follows && !isTyping) card.current?.scrollIntoView({ block: "start" });
  }, [current, follows]);

  return (
    <li
      ref={card}
      className={classes.card}
      data-status={history.status}
      data-calls={children ? "" : undefined}
      aria-label={name}
      aria-current={current ? "step" : undefined}
    >
      <div className={classes.cardHeader}>
        <span className={classes.number}>{number}</span>
        <h4>{name}</h4>
        <StatusMark history={history} tries={own.length} />
      </div>
      {textAt(action, "description") && <p className={classes.description}>{textAt(action, "description")}</p>}
      {failures.slice(-3).map(({ attempt, failure }) => (
        <p key={attempt} className={classes.failure}>
          <b>Try {attempt + 1} failed.</b> {failure}
        </p>
      ))}
      {children}
      <div className={classes.rows}>
        <StrayProblems document={skill} path={path} except={[...rows, "tool", "with"]} />
        {rows.map((key) => {
          const Row = ROWS.get(key) ?? PlainRow;
          return (
            <Fragment key={key}>
              <Row document={skill} path={[...path, key]} />
              <StrayProblems document={skill} path={[...path, key]} />
            </Fragment>
          );
        })}
      </div>
      {parameters.length > 0 && (
        <div className={classes.cardParameters}>
          {parameters.map((parameter) => (
            <ParameterField key={parameter} use={use} name={parameter} />
          ))}
        </div>
      )}
    </li>
  );
}
