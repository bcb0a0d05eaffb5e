import { Alert, Skeleton, Text } from "@mantine/core";
import { useRef } from "react";
import type { Editable, Loading } from "../documents/editable";
import { entriesAt, listAt, textAt } from "../documents/json";
import type { Progress } from "../runs/feed";
import { ActionCard } from "./ActionCard";
import { ActionStrip } from "./ActionStrip";
import { ParameterField, type StepContext } from "./ParameterField";
import { PlainRow } from "./rows";
import classes from "./skills.module.css";
import { historyOf } from "./status";

export type SkillView = "actions" | "parameters";

const SHOWN_ELSEWHERE = ["name", "description", "skill", "with"];

interface Props {
  task: Editable;
  step: number;
  skill: Loading | undefined;
  view: SkillView;
  progress: Progress;
  live: boolean;
}

/** One step of a task, with the actions or the parameters of its skill. */
export function StepSection({ task, step, skill, view, progress, live }: Props) {
  const written = (key: string) => textAt(task.content, "steps", step, key);
  const context = skill?.document && { task, step, skill: skill.document };
  const description = written("description") || textAt(skill?.document?.content, "description");
  return (
    <section className={classes.step} aria-label={`Step ${written("name")}`}>
      <div className={classes.stepHeader}>
        <h3>{written("name")}</h3>
        <span>
          Step {step + 1}
          {skill && (
            <>
              {" "}
              · skill <b>{skill.id.name}</b>
            </>
          )}
        </span>
      </div>
      {description && (
        <Text size="xs" c="dimmed" lineClamp={view === "actions" ? 2 : undefined} title={description}>
          {description}
        </Text>
      )}
      {entriesAt(task.content, "steps", step)
        .filter(([key]) => !SHOWN_ELSEWHERE.includes(key))
        .map(([key]) => (
          <PlainRow key={key} document={task} path={["steps", step, key]} />
        ))}
      {skill &&
        !context &&
        (skill.error ? (
          <Alert color="red" mt="xs">
            {skill.error.message}
          </Alert>
        ) : (
          <Skeleton h={160} mt="xs" />
        ))}
      {context && view === "parameters" && <Parameters context={context} />}
      {context && view === "actions" && <Actions context={context} progress={progress} live={live} />}
    </section>
  );
}

function Actions({ context, progress, live }: { context: StepContext } & Pick<Props, "progress" | "live">) {
  const cards = useRef<HTMLOListElement>(null);
  const step = textAt(context.task.content, "steps", context.step, "name");
  const actions = listAt(context.skill.content, "actions").map((action) => {
    const name = textAt(action, "name");
    return { name, ...historyOf(progress, step, name, live) };
  });
  return (
    <>
      <ActionStrip actions={actions} onChoose={(index) => cards.current?.children[index]?.scrollIntoView()} />
      <ol ref={cards} className={classes.cards} aria-label="Actions">
        {actions.map((action, index) => (
          <ActionCard key={action.name} context={context} index={index} history={action} />
        ))}
      </ol>
    </>
  );
}

function Parameters({ context }: { context: StepContext }) {
  const names = entriesAt(context.skill.content, "parameters").map(([name]) => name);
  return (
    <div className={classes.parameters}>
      {names.map((name) => (
        <ParameterField key={name} context={context} name={name} explain />
      ))}
      {names.length === 0 && (
        <Text c="dimmed" p="sm">
          This skill has no parameters. Its values are on the action cards.
        </Text>
      )}
    </div>
  );
}
