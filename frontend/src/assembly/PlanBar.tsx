import { Button, Loader } from "@mantine/core";
import {
  IconAlertCircleFilled,
  IconAlertTriangleFilled,
  IconCircleCheckFilled,
  IconCircleDashed,
  IconPlayerPlayFilled,
  IconWand,
} from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useShown } from "../app/context";
import { reveal } from "../app/reveal";
import { ProblemList } from "../documents/ProblemList";
import { useBench } from "./bench";
import classes from "./panel.module.css";
import { makePlan, type Plan, type PlanState, writePlan } from "./plan";
import { SkillOffer } from "./SkillOffer";
import { counted } from "./words";

const WARNING = <IconAlertTriangleFilled size={17} color="var(--warning)" />;
const STATES: Record<PlanState, [icon: ReactNode, title: string, note?: string]> = {
  none: [<IconCircleDashed key="" size={17} />, "Not planned", "Plan chooses the skills, grasps and paths."],
  planning: [<Loader key="" size={17} />, "Planning", "Choosing skills, grasps and paths."],
  stale: [WARNING, "Changed since the plan", "The task has its old steps."],
  refused: [<IconAlertCircleFilled key="" size={17} color="var(--error)" />, "Cannot be planned"],
  incomplete: [WARNING, "A skill is missing", "The task is written once each activity has one."],
  unused: [WARNING, "The task differs from this plan", "Using the plan replaces its steps."],
  ready: [<IconCircleCheckFilled key="" size={17} color="var(--good)" />, "Planned"],
};

const figuresOf = ({ steps, duration_s, tool_changes }: Plan) =>
  [
    counted(steps.length, "skill"),
    tool_changes > 0 && counted(tool_changes, "tool change"),
    `about ${duration_s.toFixed(duration_s < 10 ? 1 : 0)} s`,
  ]
    .filter(Boolean)
    .join(" · ");

/** How the plan stands to the assembly, and the next thing to press. */
export function PlanBar() {
  const { ids, cell, assembly, tree, state, plan, error, problems } = useBench();
  const { commands, live } = useShown();
  const [icon, title, note] = STATES[state];
  const isEmpty = tree.operations.length === 0;
  const isReady = state === "ready";
  return (
    <section className={classes.plan} aria-label="Plan">
      <header>
        {icon}
        <div role="status">
          <h2>{title}</h2>
          <p>{isEmpty ? "First say what goes into what." : isReady && plan ? figuresOf(plan) : note}</p>
        </div>
        <Button
          size="xs"
          px={10}
          variant={isReady || state === "incomplete" ? "default" : "filled"}
          leftSection={!isReady && <IconWand size={14} />}
          disabled={isEmpty}
          onClick={() => (state === "unused" ? writePlan(ids.task, plan) : void makePlan(ids, true))}
        >
          {state === "unused" ? "Use it" : isReady || state === "stale" ? "Plan again" : "Plan"}
        </Button>
        {isReady && (
          <Button
            size="xs"
            px={10}
            leftSection={<IconPlayerPlayFilled size={13} />}
            loading={commands.deploying}
            disabled={live}
            onClick={commands.deploy}
          >
            Run
          </Button>
        )}
      </header>
      {error && problems.length === 0 && <p role="alert">{error.message}</p>}
      <ProblemList label="Found in planning" problems={problems} documents={[cell, assembly]} onChoose={reveal} />
      {state === "incomplete" && plan?.drafts.map((draft) => <SkillOffer key={draft.skill.name} draft={draft} />)}
    </section>
  );
}
