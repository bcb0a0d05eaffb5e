import { IconAlertTriangleFilled, IconCheck, IconPlayerStopFilled } from "@tabler/icons-react";
import { useEffect, useRef } from "react";
import { entriesAt, getIn, textAt } from "../documents/json";
import { parametersUsed } from "./expressions";
import { ParameterField, type StepContext } from "./ParameterField";
import { PlainRow, ROWS } from "./rows";
import classes from "./skills.module.css";
import type { ActionHistory } from "./status";

const IN_HEADER = ["name", "description", "frame", "tool"];

interface Props {
  context: StepContext;
  index: number;
  history: ActionHistory;
}

export function ActionCard({ context, index, history: { visits, status } }: Props) {
  const { skill } = context;
  const path = ["actions", index];
  const action = getIn(skill.content, path) ?? {};
  const name = textAt(action, "name");
  const keys = entriesAt(action).map(([key]) => key);
  const isMotion = keys.includes("axes") || keys.every((key) => ROWS.has(key) || IN_HEADER.includes(key));
  const parameters = parametersUsed(skill.content, action);

  const active = status === "active";
  const failures = visits.flatMap((visit, attempt) => (visit.failure === null ? [] : [{ ...visit, attempt }]));
  const seconds = visits.reduce((sum, { start, end }) => sum + (end ?? start) - start, 0);

  const card = useRef<HTMLLIElement>(null);
  useEffect(() => {
    // A user who is typing keeps their place.
    const isTyping = document.activeElement instanceof HTMLTextAreaElement;
    if (active && !isTyping) card.current?.scrollIntoView({ block: "start" });
  }, [active]);

  return (
    <li
      ref={card}
      className={classes.card}
      data-status={status}
      aria-label={name}
      aria-current={active ? "step" : undefined}
    >
      <div className={classes.cardHeader}>
        <span className={classes.number}>{index + 1}</span>
        <h4>{name}</h4>
        <span className={classes.frames}>
          {isMotion && `${textAt(action, "tool") || "tool"} in ${textAt(action, "frame") || "world"}`}
        </span>
        {status && (
          <span className={classes.status}>
            {visits.length > 1 && <span>try {visits.length} ·</span>}
            {active ? "Active" : `${seconds.toFixed(2)} s`}
            {status === "done" && <IconCheck size={14} aria-label="done" />}
            {status === "halted" && <IconPlayerStopFilled size={12} aria-label="the run ended here" />}
            {status === "failed" && <IconAlertTriangleFilled size={13} aria-label="failed" />}
          </span>
        )}
      </div>
      {textAt(action, "description") && <p className={classes.description}>{textAt(action, "description")}</p>}
      {failures.slice(-3).map(({ attempt, failure }) => (
        <p key={attempt} className={classes.failure}>
          <b>Try {attempt + 1} failed.</b> {failure}
        </p>
      ))}
      <div className={classes.rows}>
        {[...ROWS]
          .filter(([key, { implied }]) => keys.includes(key) || (implied && isMotion))
          .map(([key, { Row }]) => (
            <Row key={key} document={skill} path={[...path, key]} />
          ))}
        {keys
          .filter((key) => !ROWS.has(key) && !IN_HEADER.includes(key))
          .map((key) => (
            <PlainRow key={key} document={skill} path={[...path, key]} />
          ))}
      </div>
      {parameters.length > 0 && (
        <div className={classes.cardParameters}>
          {parameters.map((parameter) => (
            <ParameterField key={parameter} context={context} name={parameter} />
          ))}
        </div>
      )}
    </li>
  );
}
