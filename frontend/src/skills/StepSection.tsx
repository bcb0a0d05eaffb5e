import { Text } from "@mantine/core";
import { useRef, useState } from "react";
import { Field, Fields } from "../documents/Field";
import { entriesAt, getIn, listAt, type Path, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { ExportMenu } from "../exchange/ExportMenu";
import { PinControl } from "../library/PinControl";
import { useDropList } from "./dragging";
import { Parameters } from "./Parameters";
import { Planning } from "./Planning";
import { PanelContext, usePanel } from "./panel";
import { PlainRow, Row } from "./rows/Row";
import { SkillCards, SkillMissing } from "./SkillCards";
import { StatusMark } from "./StatusMark";
import { selectIn } from "./selection";
import classes from "./skills.module.css";
import { historyOf } from "./status";
import { allUses, usageAt } from "./usage";

const WAITS = { meet: "Meet the other lanes at", acquire: "Wait for and take", release: "Let go of" };
const KNOWN = ["name", "description", "skill", "with", "parallel", "uses", "arm", "after"];

interface Props {
  path: Path;
  /** Such as "Step 2". */
  place: string;
}

/** One step of a task: a skill, a wait for another arm, or a lane of steps for each arm. */
export function StepSection(props: Props) {
  const { open } = usePanel();
  const wait = Object.entries(WAITS).find(([key]) => getIn(open.task.content, [...props.path, key]) != null);
  return wait ? <Wait path={[...props.path, wait[0]]} words={wait[1]} /> : <Work {...props} />;
}

function Work({ path, place }: Props) {
  const { open, view } = usePanel();
  const { task } = open;
  const step = getIn(task.content, path);
  const [name, skillName] = [textAt(step, "name"), textAt(step, "skill")];
  const loading = open.skills.find(({ id }) => id.name === skillName);
  const skill = loading?.document;
  const use = usageAt(open, path);
  const dropList = useDropList(name, view === "actions" ? use : undefined, "actions");
  const inner = allUses(open).filter((other) => other.step === name && other.outer);
  const subSkills = new Map(inner.toReversed().map((other) => [other.skill.id.name, other]));
  const description = textAt(step, "description") || textAt(skill?.content, "description");
  const keys = entriesAt(step).map(([key]) => key);
  return (
    <section ref={dropList} className={classes.step} aria-label={`Step ${name}`} data-step={name}>
      <div className={classes.stepHeader}>
        <h3>
          {use ? (
            <button type="button" className={classes.more} title="Edit this step's skill" onClick={() => selectIn(use)}>
              {name}
            </button>
          ) : (
            name
          )}
        </h3>
        <span>
          {place} ·{" "}
          {skillName ? (
            <>
              skill <b>{skillName}</b>
            </>
          ) : (
            "in parallel"
          )}
        </span>
        {skill && <PinControl skill={skillName} />}
        {skill && <ExportMenu document={skill} />}
      </div>
      {description && view === "actions" && (
        <Text size="xs" c="dimmed" lineClamp={2} title={description}>
          {description}
        </Text>
      )}
      {keys.includes("arm") && <PlainRow document={task} path={[...path, "arm"]} type="name" />}
      {listAt(step, "uses").length > 0 && (
        <Row title="Holds">
          <Fields document={task} path={[...path, "uses"]} label="resource" type="name" />
        </Row>
      )}
      {listAt(step, "after").length > 0 && (
        <Row title="After">
          <Fields document={task} path={[...path, "after"]} label="awaited step" type="name" />
        </Row>
      )}
      {keys
        .filter((key) => !KNOWN.includes(key))
        .map((key) => (
          <PlainRow key={key} document={task} path={[...path, key]} />
        ))}
      <StrayProblems document={task} path={path} except={["parallel"]} />
      {keys.includes("parallel") && <Lanes path={[...path, "parallel"]} />}
      {skillName && !use && <SkillMissing skill={loading} />}
      {use &&
        (view === "parameters" ? (
          <Parameters use={use} />
        ) : view === "planning" ? (
          <Planning use={use} />
        ) : (
          <SkillCards use={use} />
        ))}
      {view === "parameters" &&
        [...subSkills].map(([called, inside]) => (
          <section key={called} aria-label={`Sub-skill ${called}`}>
            <div className={classes.heading}>
              <h4>
                Sub-skill{" "}
                <span>
                  {called}, as {inside.calls.join(" › ")} runs it
                </span>
              </h4>
            </div>
            <Parameters use={inside} />
          </section>
        ))}
    </section>
  );
}

function Wait({ path, words }: { path: Path; words: string }) {
  const { open, run } = usePanel();
  const step = getIn(open.task.content, path.slice(0, -1));
  const name = textAt(step, "name");
  const history = historyOf(run, name, []);
  return (
    <section className={classes.step} aria-label={`Step ${name}`} data-step={name}>
      <div className={classes.card} data-status={history.status} aria-current={history.status === "active" && "step"}>
        <div className={classes.waitHeader}>
          <h4>{name}</h4>
          <StatusMark history={history} />
        </div>
        {textAt(step, "description") && <p className={classes.description}>{textAt(step, "description")}</p>}
        <div className={classes.rows}>
          <div className={classes.parameterValue}>
            {words}
            <Field document={open.task} path={path} label={String(path.at(-1))} type="name" />
          </div>
          <StrayProblems document={open.task} path={path.slice(0, -1)} />
        </div>
      </div>
    </section>
  );
}

/** The lanes side by side, where each arm's state stays in sight; then the steps of each lane in full. */
function Lanes({ path }: { path: Path }) {
  const panel = usePanel();
  const lanes = entriesAt(panel.open.task.content, ...path).map(([arm, steps]) => ({
    arm,
    steps: listAt(steps).map((step) => textAt(step, "name")),
  }));
  const [followed, setFollowed] = useState(lanes[0]?.arm);
  const root = useRef<HTMLDivElement>(null);

  function goTo(arm: string, step: string) {
    setFollowed(arm);
    root.current?.querySelector(`[data-step="${CSS.escape(step)}"]`)?.scrollIntoView();
  }

  return (
    <div ref={root} className={classes.parallel}>
      <StrayProblems document={panel.open.task} path={path} except={lanes.map(({ arm }) => arm)} />
      <div className={classes.lanes}>
        {lanes.map(({ arm, steps }) => (
          <fieldset key={arm} aria-label={`Lane ${arm}`}>
            <b>{arm}</b>
            <div className={classes.strip}>
              {steps.map((step) => {
                const { status, visits } = historyOf(panel.run, step, []);
                const action = status === "active" ? visits.at(-1)?.action : undefined;
                return (
                  <button key={step} type="button" data-status={status} onClick={() => goTo(arm, step)}>
                    {step}
                    {action && action !== step && ` › ${action}`}
                  </button>
                );
              })}
            </div>
          </fieldset>
        ))}
      </div>
      {lanes.map(({ arm, steps }) => (
        <PanelContext key={arm} value={{ ...panel, follows: arm === followed }}>
          <section className={classes.lane} aria-label={`Arm ${arm}`}>
            <div className={classes.heading}>
              <h4>Arm {arm}</h4>
            </div>
            {steps.map((step, index) => (
              <StepSection key={step} path={[...path, arm, index]} place={`${arm} ${index + 1}`} />
            ))}
          </section>
        </PanelContext>
      ))}
    </div>
  );
}
