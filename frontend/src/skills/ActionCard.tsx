import { Fragment, type ReactNode, useEffect, useRef } from "react";
import { entriesAt, getIn, listAt, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { takesModifier } from "./authoring";
import { CardHeader } from "./CardHeader";
import { listKey, useDrag } from "./dragging";
import { actionsOf, parametersUsed } from "./expressions";
import { AddMenu, drop } from "./inputs/controls";
import { Value } from "./inputs/Value";
import { actionAt, type Place } from "./operations";
import { ParameterField } from "./ParameterField";
import { CardContext, useCard, usePanel } from "./panel";
import { ROWS, rowsOf } from "./rows";
import { offersFor } from "./rows/offers";
import { PlainRow } from "./rows/Row";
import { StatusMark } from "./StatusMark";
import classes from "./skills.module.css";
import { historyOf } from "./status";
import { summaryOf } from "./summary";
import { keyOfUse, type Use } from "./usage";

interface Props {
  use: Use;
  place: Place;
  /** Draws the sub-skill, if the action runs one. */
  subSkill: (state: { expanded: boolean; entered: boolean }) => ReactNode;
}

export function ActionCard({ use, place, subSkill }: Props) {
  const { follows, run, selected, allOpen } = usePanel();
  const skill = use.skill.content;
  const action = actionAt(skill, place) ?? {};
  const [name, calls] = [textAt(action, "name"), getIn(action, ["skill"]) != null];
  const isSelected = selected.action === name && !!selected.use && keyOfUse(selected.use) === keyOfUse(use);
  const expanded = isSelected || allOpen || actionsOf(skill).length === 1;

  const history = historyOf(run, use.step, [...use.calls, name]);
  const own = history.visits.filter(({ calls }) => calls.length === use.calls.length);
  const failures = own.flatMap((visit, attempt) => (visit.failure === null ? [] : [{ ...visit, attempt }]));
  const current = history.status === "active" && !calls;

  const card = useRef<HTMLLIElement>(null);
  useEffect(() => {
    // A user who is typing keeps their place.
    const isTyping = document.activeElement instanceof HTMLTextAreaElement;
    if (current && follows && !isTyping) card.current?.scrollIntoView({ block: "nearest" });
  }, [current, follows]);
  useEffect(() => {
    if (isSelected) card.current?.scrollIntoView({ block: "nearest" });
  }, [isSelected]);

  const dropping = useDrag(({ dragged, list, index }) => {
    const isHere = list === listKey(use, place.section);
    if (dragged?.kind === "modifier")
      return isHere && index === place.index ? "on" : takesModifier(action) && "welcome";
    const isLast = index === place.index + 1 && index === listAt(skill, place.section).length;
    return isHere && (index === place.index ? "before" : isLast && "after");
  });

  return (
    <li
      ref={card}
      className={classes.card}
      data-status={history.status}
      data-calls={calls || undefined}
      data-selected={isSelected || undefined}
      data-drop={dropping || undefined}
      aria-label={name}
      aria-current={current ? "step" : undefined}
    >
      <CardContext value={{ use, name }}>
        <CardHeader place={place} selected={isSelected} expanded={expanded} summary={summaryOf(action)}>
          <StatusMark history={history} tries={own.length} />
        </CardHeader>
        {failures.slice(expanded ? -3 : -1).map(({ attempt, failure }) => (
          <p key={attempt} className={classes.failure}>
            <b>Try {attempt + 1} failed.</b> {failure}
          </p>
        ))}
        {calls && subSkill({ expanded, entered: history.status !== undefined })}
        {expanded && <CardBody place={place} />}
      </CardContext>
    </li>
  );
}

function CardBody({ place }: { place: Place }) {
  const [{ open }, { use, name }] = [usePanel(), useCard()];
  const { skill } = use;
  const path = [place.section, place.index];
  const action = actionAt(skill.content, place) ?? {};
  const rows = rowsOf(entriesAt(action).map(([key]) => key));
  const parameters = parametersUsed(skill.content, action);
  const description = { document: skill, path: [...path, "description"] };
  return (
    <>
      <div className={classes.rows}>
        {action.description != null && (
          <div className={classes.prose}>
            <Value
              {...description}
              label="description"
              placeholder="What it is for"
              prose
              onLeave={() => action.description === "" && drop(description)}
            />
          </div>
        )}
        <StrayProblems document={skill} path={path} except={[...rows, "with"]} />
        {rows.map((key) => {
          const Row = ROWS.get(key) ?? PlainRow;
          return (
            <Fragment key={key}>
              <Row document={skill} path={[...path, key]} />
              <StrayProblems document={skill} path={[...path, key]} />
            </Fragment>
          );
        })}
        <AddMenu label={`Add to ${name}`} offers={offersFor(open, use, place)}>
          Add
        </AddMenu>
      </div>
      {parameters.length > 0 && (
        <div className={classes.cardParameters}>
          {parameters.map((parameter) => (
            <ParameterField key={parameter} use={use} name={parameter} />
          ))}
        </div>
      )}
    </>
  );
}
