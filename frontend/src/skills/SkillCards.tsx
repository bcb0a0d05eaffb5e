/** A skill as cards. An action that runs a sub-skill opens to that skill's cards in turn. */

import { Alert, Skeleton } from "@mantine/core";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import { useContext, useRef, useState } from "react";
import { ProblemsContext } from "../documents/checking";
import type { Loading } from "../documents/editable";
import { Field } from "../documents/Field";
import { entriesAt, getIn, listAt, type Path, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { ActionCard } from "./ActionCard";
import { ActionStrip } from "./ActionStrip";
import { ParameterField } from "./ParameterField";
import { usePanel } from "./panel";
import classes from "./skills.module.css";
import { historyOf } from "./status";
import { SECTIONS, skillsUsed, type Use } from "./uses";

const HEADINGS = {
  actions: { title: "Actions", note: "" },
  afterwards: { title: "Afterwards", note: "whatever the quality check finds" },
  cleanup: { title: "Clean-up", note: "after a stop or a failure" },
};

export function SkillCards({ use }: { use: Use }) {
  const { run } = usePanel();
  const root = useRef<HTMLDivElement>(null);
  const actions = SECTIONS.flatMap((section) =>
    listAt(use.skill.content, section).map((action, index) => {
      const name = textAt(action, "name");
      const history = historyOf(run, use.step, [...use.calls, name]);
      return { section, index, name, history, status: history.status, calls: textAt(action, "skill") !== "" };
    }),
  );

  function list(section: (typeof SECTIONS)[number]) {
    const members = actions.filter((action) => action.section === section);
    if (members.length === 0) return null;
    return (
      <>
        {section !== "actions" && <Heading {...HEADINGS[section]} />}
        <ol className={classes.cards} aria-label={HEADINGS[section].title}>
          {members.map(({ name, index, history, calls }) => (
            <ActionCard key={name} use={use} path={[section, index]} number={index + 1} history={history}>
              {calls && <SubSkill outer={use} path={[section, index]} entered={history.status !== undefined} />}
            </ActionCard>
          ))}
        </ol>
      </>
    );
  }

  const goTo = (index: number) => root.current?.querySelectorAll(":scope > ol > li")[index]?.scrollIntoView();
  return (
    <div ref={root}>
      {use.calls.length === 0 && actions.length > 1 && <ActionStrip actions={actions} onChoose={goTo} />}
      {list("actions")}
      <Outcomes use={use} />
      {list("afterwards")}
      {list("cleanup")}
    </div>
  );
}

export function SkillMissing({ skill }: { skill: Loading | undefined }) {
  return skill?.error ? (
    <Alert color="red" mt="xs">
      {skill.error.message}
    </Alert>
  ) : (
    <Skeleton h={120} mt="xs" />
  );
}

function Heading({ title, note }: { title: string; note: string }) {
  return (
    <h4 className={classes.heading}>
      {title} <span>{note}</span>
    </h4>
  );
}

function Outcomes({ use: { skill } }: { use: Use }) {
  const outcomes = listAt(skill.content, "outcomes");
  if (outcomes.length === 0) return null;
  return (
    <>
      <Heading title="Outcomes" note="at the end, the first that holds" />
      <ul className={classes.parameters} aria-label="Outcomes">
        {outcomes.map((outcome, index) => {
          const name = textAt(outcome, "name");
          return (
            <li key={name} className={classes.parameter}>
              <code>{name}</code>
              <div className={classes.value}>
                <Field
                  document={skill}
                  path={["outcomes", index, "when"]}
                  label={`${name} when`}
                  type="optional"
                  placeholder="only by a branch"
                />
              </div>
              {textAt(outcome, "description") && <p>{textAt(outcome, "description")}</p>}
            </li>
          );
        })}
      </ul>
    </>
  );
}

/** It opens by itself when the run enters it, or when something in it needs mending. */
function SubSkill({ outer, path, entered }: { outer: Use; path: Path; entered: boolean }) {
  const { open, sought } = usePanel();
  const action = getIn(outer.skill.content, path) ?? {};
  const name = textAt(action, "skill");
  const inside = skillsUsed([action], open.contents);
  const hasProblems = useContext(ProblemsContext).some(
    ({ kind, document }) => kind === "skill" && inside.includes(document ?? ""),
  );
  const call = sought && inside.includes(sought.skill) ? sought : entered || hasProblems;
  const [expanded, setExpanded] = useState(!!call);
  // In this render and not in an effect, so that a field that is sought is there to take the focus.
  const [answered, setAnswered] = useState(call);
  if (call !== answered) {
    setAnswered(call);
    if (call) setExpanded(true);
  }

  const loading = open.skills.find(({ id }) => id.name === name);
  const skill = loading?.document;
  const use = skill && {
    caller: outer.skill,
    path,
    skill,
    step: outer.step,
    calls: [...outer.calls, textAt(action, "name")],
    lineage: [...outer.lineage, name],
  };
  const given = (key: string) => getIn(action, ["with", key]) !== undefined;
  const declared = entriesAt(skill?.content, "parameters");
  const required = declared.filter(([, parameter]) => (getIn(parameter, ["default"]) ?? null) === null);
  const listed = new Set([...entriesAt(action, "with"), ...required].map(([key]) => key));
  const frames = declared.filter(([key, parameter]) => textAt(parameter, "type") === "frame" && !given(key));
  const shown = [...new Set([...listed, ...(expanded ? frames.map(([key]) => key) : [])])];
  const Chevron = expanded ? IconChevronDown : IconChevronRight;

  return (
    <div className={classes.subSkill}>
      <button type="button" className={classes.more} aria-expanded={expanded} onClick={() => setExpanded(!expanded)}>
        <Chevron size={13} /> Run the skill <b>{name}</b>
      </button>
      {use && shown.map((key) => <ParameterField key={key} use={use} name={key} />)}
      <StrayProblems document={outer.skill} path={[...path, "with"]} />
      {expanded &&
        (outer.lineage.includes(name) ? (
          <p className={classes.description}>This skill would run itself.</p>
        ) : use ? (
          <SkillCards use={use} />
        ) : (
          <SkillMissing skill={loading} />
        ))}
    </div>
  );
}
