import { Button, MultiSelect, TagsInput } from "@mantine/core";
import { IconListDetails } from "@tabler/icons-react";
import { useShown } from "../app/context";
import { addressOf } from "../documents/drafts";
import { edit } from "../documents/editable";
import { Field } from "../documents/Field";
import { listAt, textAt } from "../documents/json";
import { problemKey } from "../documents/problems";
import { PinControl } from "../library/PinControl";
import { NameBox } from "../skills/inputs/NameBox";
import { spellingProblem } from "../skills/operations";
import { useBoard } from "./board";
import classes from "./inspector.module.css";
import { WAIT_WORDS } from "./Offers";
import { Parameters } from "./Parameters";
import { useProblemsOf } from "./StepCard";
import { type Found, isParallel, stepNames, waitOf } from "./steps";
import { Row, StoredChoice } from "./TaskPanel";

/** The keys whose problems show at their own fields. */
const SHOWN = ["with", "description", "meet", "acquire", "release"];

export function StepPanel({ found }: { found: Found }) {
  const { open } = useShown();
  const { task, steps, rename, openSkill } = useBoard();
  const { name, step, path, arm } = found;
  const [wait, skillName] = [waitOf(step), textAt(step, "skill")];
  const skill = open.skills.find(({ id }) => id.name === skillName)?.document;
  const problems = useProblemsOf(found).filter((problem) => !SHOWN.includes(String(problem.path[path.length])));
  const resources = steps.flatMap((one) => [...listAt(one.step, "uses").map(String), textAt(one.step, "acquire")]);
  const after = listAt(step, "after").map(String);
  const beside = steps.filter((other) => other.index !== undefined && other.path[1] === path[1] && other.arm !== arm);
  const about = wait
    ? WAIT_WORDS[wait].hint
    : isParallel(step)
      ? "Its lanes run at once, and it ends when all have. If one fails, all stop and clean up."
      : textAt(skill?.content, "description");
  return (
    <section className={classes.step} aria-label={`Selected step ${name}`}>
      <div className={classes.title}>
        <small>Step</small>
        <NameBox
          name={name}
          label="Name of the step"
          address={addressOf(task.id, [...path, "name"])}
          problemOf={(wanted) => spellingProblem(wanted, stepNames(task.content))}
          onRename={(wanted) => rename(found, wanted)}
        />
        {skill && (
          <Button
            variant="default"
            size="compact-xs"
            ml="auto"
            leftSection={<IconListDetails size={13} />}
            onClick={() => openSkill(found)}
          >
            Edit the skill
          </Button>
        )}
      </div>
      {about && <p className={classes.note}>{about}</p>}
      {problems.map((problem) => (
        <p
          key={problemKey(problem)}
          className={classes.message}
          data-severity={problem.severity}
          data-field={addressOf(task.id, problem.path)}
          tabIndex={-1}
        >
          {problem.message}
        </p>
      ))}
      {wait && (
        <Row title={wait === "meet" ? "Rendezvous" : "Resource"}>
          <Field
            boxed
            document={task}
            path={[...path, wait]}
            label={wait === "meet" ? "Rendezvous" : "Resource"}
            type="name"
          />
        </Row>
      )}
      {skillName && (
        <Row title="Skill">
          <StoredChoice kind="skill" label="Skill" path={[...path, "skill"]} />
          <PinControl skill={skillName} />
        </Row>
      )}
      {skillName && (found.index !== undefined || step.uses != null) && (
        <Row title="Holds">
          <TagsInput
            size="xs"
            flex={1}
            aria-label={`Resources that the arm ${arm} holds meanwhile`}
            placeholder="Add a resource"
            splitChars={[",", " "]}
            data={[...new Set(resources)].filter(Boolean)}
            value={listAt(step, "uses").map(String)}
            onChange={(uses) => edit(task, [...path, "uses"], uses.length > 0 ? uses : undefined)}
          />
        </Row>
      )}
      {found.index !== undefined && (
        <Row title="After">
          <MultiSelect
            size="xs"
            flex={1}
            aria-label="Steps of other arms that it waits for"
            placeholder="Add a step of another arm"
            data-field={addressOf(task.id, [...path, "after"])}
            data={[...new Set([...beside.map((other) => other.name), ...after])]}
            value={after}
            onChange={(names) => edit(task, [...path, "after"], names.length > 0 ? names : undefined)}
          />
        </Row>
      )}
      <Row title="Note">
        <Field
          document={task}
          path={[...path, "description"]}
          label="Note on the step"
          type="name"
          placeholder="none"
        />
      </Row>
      {skill && <Parameters found={found} skill={skill.content} />}
    </section>
  );
}
