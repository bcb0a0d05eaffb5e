/** A skill as cards. An action that runs a sub-skill opens to that skill's cards in turn. */

import { Alert, Skeleton } from "@mantine/core";
import { IconChevronDown, IconChevronRight, IconDragDrop } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useContext, useState } from "react";
import { useSought } from "../app/reveal";
import { ProblemsContext } from "../documents/checking";
import type { Loading } from "../documents/editable";
import { entriesAt, getIn, listAt, type Path, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { listQuery } from "../documents/stored";
import { ActionCard } from "./ActionCard";
import { SECTION_TITLES } from "./commands";
import { listKey, useDrag, useDropList } from "./dragging";
import { AddButton, AddMenu, Choose, put } from "./inputs/controls";
import { addOutcome, Outcomes } from "./Outcomes";
import type { Section } from "./operations";
import { ParameterField } from "./ParameterField";
import { usePanel } from "./panel";
import { isRequired } from "./parameters";
import { isLiteral } from "./quantities";
import classes from "./skills.module.css";
import { keyOfUse, lineageOf, type Use, usageAt } from "./usage";
import { skillsUsed } from "./uses";

const NOTES = { afterwards: "whatever the quality check finds", cleanup: "after a stop or a failure" };
const INVITATIONS = { afterwards: "Drop a retreat here", cleanup: "Drop what makes the cell safe here" };

/** Only the skill that is being edited shows the sections in which it has nothing. */
export function SkillCards({ use }: { use: Use }) {
  const { selected } = usePanel();
  const isEdited = !!selected.use && keyOfUse(selected.use) === keyOfUse(use);
  const shows = (key: string) => isEdited || listAt(use.skill.content, key).length > 0;
  return (
    <>
      <Sequence use={use} section="actions" />
      {shows("outcomes") && (
        <Heading title="Outcomes" note="at the end, the first that holds">
          <AddButton label="Add an outcome" onClick={() => addOutcome(use)} />
        </Heading>
      )}
      <Outcomes use={use} />
      {shows("afterwards") && <Sequence use={use} section="afterwards" />}
      {shows("cleanup") && <Sequence use={use} section="cleanup" />}
    </>
  );
}

function Sequence({ use, section }: { use: Use; section: Section }) {
  const key = listKey(use, section);
  const isOver = useDrag(({ list }) => list === key) || undefined;
  const actions = listAt(use.skill.content, section);
  const title = SECTION_TITLES[section];
  return (
    <div ref={useDropList(key, use, section)} className={classes.sequence}>
      {section !== "actions" && <Heading title={title} note={NOTES[section]} />}
      {actions.length > 0 ? (
        <ol className={classes.cards} aria-label={title}>
          {actions.map((action, index) => (
            <ActionCard
              key={textAt(action, "name") || index}
              use={use}
              place={{ section, index }}
              subSkill={(state) => <SubSkill outer={use} path={[section, index]} {...state} />}
            />
          ))}
        </ol>
      ) : section === "actions" ? (
        <div className={classes.invitation} data-over={isOver} data-large>
          <IconDragDrop size={26} stroke={1.4} />
          <b>Drag an action here from the palette</b>
          <span>
            To put a part in a hole: a guarded search, then a pattern with a force constraint dropped on it, then push
            home.
          </span>
        </div>
      ) : (
        <div className={classes.invitation} data-over={isOver}>
          {INVITATIONS[section]}
        </div>
      )}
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

function Heading({ title, note, children }: { title: string; note: string; children?: ReactNode }) {
  return (
    <div className={classes.heading}>
      <h4>
        {title} <span>{note}</span>
      </h4>
      {children}
    </div>
  );
}

interface SubSkillProps {
  outer: Use;
  path: Path;
  /** Whether the card of the action that runs it is open. */
  expanded: boolean;
  entered: boolean;
}

/** It opens by itself when the run enters it, when one of its actions is selected, or when it needs mending. */
function SubSkill({ outer, path, expanded, entered }: SubSkillProps) {
  const { open, selected } = usePanel();
  const action = getIn(outer.skill.content, path) ?? {};
  const name = textAt(action, "skill");
  const use = usageAt(open, path, outer);
  const inside = skillsUsed([action], open.contents);
  const hasProblems = useContext(ProblemsContext).some(
    ({ kind, document }) => kind === "skill" && inside.includes(document ?? ""),
  );
  const holdsSelection = use && selected.use && `${keyOfUse(selected.use)}/`.startsWith(`${keyOfUse(use)}/`);
  const call = (holdsSelection && selected.action) || entered || hasProblems;
  const [showsCards, setShowsCards] = useState(!!call);
  // In this render and not in an effect, so that a field that is sought is there to take the focus.
  const [answered, setAnswered] = useState(call);
  if (call !== answered) {
    setAnswered(call);
    if (call) setShowsCards(true);
  }
  const sought = useSought();
  if (!showsCards && holdsSelection && sought?.id.kind === "skill" && inside.includes(sought.id.name))
    setShowsCards(true);

  const library = useQuery({ ...listQuery("skill"), enabled: expanded }).data ?? [];
  const declared = entriesAt(use?.skill.content, "parameters");
  const listed = new Set(
    [...entriesAt(action, "with"), ...declared.filter(([, one]) => isRequired(one))].map(([key]) => key),
  );
  const offers = declared
    .filter(([key]) => !listed.has(key))
    .map(([key, one]) => ({
      words: key,
      // A default may name parameters that the caller cannot see.
      take: () =>
        put(
          { document: outer.skill, path: [...path, "with", key] },
          isLiteral(textAt(one, "default")) ? textAt(one, "default") : "",
        ),
    }));
  const Chevron = showsCards ? IconChevronDown : IconChevronRight;

  return (
    <div className={classes.subSkill}>
      <div className={classes.call}>
        <button
          type="button"
          className={classes.more}
          aria-label={`Run the skill ${name}`}
          aria-expanded={showsCards}
          onClick={() => setShowsCards(!showsCards)}
        >
          <Chevron size={13} /> Run the skill {!expanded && <b>{name}</b>}
        </button>
        {expanded && (
          <Choose
            document={outer.skill}
            path={[...path, "skill"]}
            label="skill"
            options={library.map((item) => item.name).filter((item) => !lineageOf(outer).includes(item))}
          />
        )}
      </div>
      {expanded && (
        <>
          {use && [...listed].map((key) => <ParameterField key={key} use={use} name={key} />)}
          <StrayProblems document={outer.skill} path={[...path, "with"]} />
          <AddMenu label={`Give ${name} another value`} offers={offers}>
            Value
          </AddMenu>
        </>
      )}
      {showsCards &&
        (lineageOf(outer).includes(name) ? (
          <p className={classes.description}>This skill would run itself.</p>
        ) : use ? (
          <div>
            <SkillCards use={use} />
          </div>
        ) : (
          <SkillMissing skill={open.skills.find(({ id }) => id.name === name)} />
        ))}
    </div>
  );
}
