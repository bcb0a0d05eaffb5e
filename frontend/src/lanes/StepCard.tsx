import { useDraggable } from "@dnd-kit/core";
import { IconAlertCircleFilled, IconAlertTriangleFilled, IconLock, IconPinFilled } from "@tabler/icons-react";
import { type ReactNode, use, useEffect, useRef } from "react";
import { useShown } from "../app/context";
import { ProblemsContext } from "../documents/checking";
import { entriesAt, listAt, textAt } from "../documents/json";
import { isError, problemsAt } from "../documents/problems";
import { StatusMark } from "../skills/StatusMark";
import { historyOf, type Watched } from "../skills/status";
import { useBoard } from "./board";
import type { Dragged } from "./Dragging";
import classes from "./lanes.module.css";
import { WAIT_WORDS } from "./Offers";
import { answerKey, StepMenu } from "./StepMenu";
import { type Found, isParallel, unbound, waitOf } from "./steps";

/** Those of a parallel step's lanes belong to the steps in them. */
export function useProblemsOf({ path, step }: Found) {
  const problems = problemsAt(use(ProblemsContext), useBoard().task.id, path);
  return isParallel(step) ? problems.filter((problem) => problem.path.length <= path.length + 2) : problems;
}

/** What is clicked, dragged and given the keyboard. */
export function StepHandle({ found, children }: { found: Found; children: ReactNode }) {
  const board = useBoard();
  const { name, path, step } = found;
  const data: Dragged = { found, label: name };
  const { setNodeRef, listeners, isDragging } = useDraggable({ id: path.join("/"), data });
  const problems = useProblemsOf(found);
  const Mark = problems.some(isError) ? IconAlertCircleFilled : IconAlertTriangleFilled;
  return (
    <>
      <button
        ref={setNodeRef}
        type="button"
        className={classes.handle}
        aria-pressed={found === board.selected}
        data-step={name}
        data-dragged={isDragging || undefined}
        title={problems.map(({ message }) => message).join("\n") || textAt(step, "description") || undefined}
        onClick={() => board.select(name)}
        onDoubleClick={() => step.skill && board.openSkill(found)}
        onKeyDown={(event) => answerKey(board, found, event)}
        {...listeners}
      >
        {children}
        {problems.length > 0 && (
          <Mark
            className={classes.problem}
            size={15}
            color={problems.some(isError) ? "var(--error)" : "var(--warning)"}
          />
        )}
      </button>
      <span className={classes.menu}>
        <StepMenu found={found} />
      </span>
    </>
  );
}

export function StepCard({ found, run }: { found: Found; run: Watched }) {
  const { open } = useShown();
  const { selected, task } = useBoard();
  const { name, step } = found;
  const [wait, skill] = [waitOf(step), textAt(step, "skill")];
  const history = historyOf(run, name, []);
  const isActive = history.status === "active";
  const action = isActive && !wait ? history.visits.at(-1)?.action : undefined;
  const missing = unbound(step, open.contents(skill));
  const [resources, pin] = [listAt(step, "uses").join(", "), textAt(task.content, "pins", skill)];
  const frames = entriesAt(step, "with").flatMap(([key, value]) =>
    textAt(open.contents(skill), "parameters", key, "type") === "frame" ? textAt(value) || [] : [],
  );
  const Icon = wait && WAIT_WORDS[wait].Icon;

  const card = useRef<HTMLDivElement>(null);
  const isFollowed = isActive || found === selected;
  useEffect(() => {
    if (isFollowed) card.current?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [isFollowed]);

  return (
    <div
      ref={card}
      className={classes.card}
      data-wait={wait}
      data-status={history.status}
      aria-current={isActive ? "step" : undefined}
    >
      <StepHandle found={found}>
        <b>{name}</b>
        <small>
          {Icon && <Icon size={12} />}
          <span>{wait ? `${wait} ${textAt(step, wait)}` : skill}</span>
          {pin && <IconPinFilled size={10} />}
          {pin && `v${pin}`}
        </small>
        <small>
          {missing.length > 0 ? (
            <em title={missing.join(", ")}>{missing.length} unbound</em>
          ) : (
            <>
              {!action && resources && <IconLock size={12} />}
              <span>{action ?? (resources || frames.join(", "))}</span>
            </>
          )}
          {!action && <StatusMark history={history} />}
        </small>
      </StepHandle>
    </div>
  );
}
