import { Button, CloseButton } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconCircleCheckFilled, IconCircleDashed, IconCircleDot } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useShown } from "../app/context";
import { showView } from "../app/views";
import type { Editable } from "../documents/editable";
import { getIn, listAt } from "../documents/json";
import { isMovable, lineage, namesIn, partOf } from "../frames/tree";
import classes from "./cells.module.css";
import { useCommands } from "./commands";
import { ChooseFiles } from "./DropTarget";

const MOST_BUTTONS = 4;

interface Props {
  cell: Editable;
  /** Only the step at hand is shown. */
  isBrief: boolean;
  onFiles: (files: File[]) => void;
}

/** The way from an empty cell to a first run. It shows until the task has an assembly, or a skill with an action. */
export function Checklist({ cell: { id, content }, isBrief, onFiles }: Props) {
  const { skills, assembly } = useShown().open;
  const { hold, isBusy } = useCommands();
  const key = `snugfit.checklist-closed.${id.name}`;
  const [isClosed, setClosed] = useLocalStorage({ key, defaultValue: false, getInitialValueInEffect: false });
  if (
    isClosed ||
    assembly ||
    skills.some(({ document }) => !document || listAt(document.content, "actions").length > 0)
  )
    return null;

  const parts = namesIn(content, "parts");
  // A box that is mounted on a part is its plate or stand.
  const own = parts.filter(
    (name, index) => getIn(content, ["parts", index, "mesh"]) || !parts.includes(lineage(content, name)[1] ?? ""),
  );
  const framed = namesIn(content, "frames").filter((name) => partOf(content, name));
  const [tool = ""] = namesIn(content, "tools");
  const steps: [string, boolean, ReactNode][] = [
    ["Add two parts", own.length > 1, <ChooseFiles key="" small label="Choose CAD files" onFiles={onFiles} />],
    [
      "Put the part that moves in the gripper",
      parts.some((name) => isMovable(content, name)),
      own.slice(0, MOST_BUTTONS).map((name) => (
        <Button key={name} size="compact-xs" disabled={isBusy} onClick={() => hold(name, tool)}>
          Hold {name}
        </Button>
      )),
    ],
    [
      "Put frames on the hole and on the part's end",
      [true, false].every((moves) => framed.some((name) => isMovable(content, name) === moves)),
      "Click Add frame in the 3D view, then the place.",
    ],
    ["Say that one goes into the other", listAt(content, "mates").length > 0, "Click Add mate in the 3D view."],
    [
      "Compose the skill, and deploy",
      false,
      <Button key="" size="compact-xs" onClick={() => showView("skill")}>
        Open the skill
      </Button>,
    ],
  ];
  const current = steps.findIndex(([, isDone]) => !isDone);

  return (
    <section className={classes.steps} aria-label="Next steps">
      <header>
        <h2>Next steps</h2>
        <small>
          {current + 1} of {steps.length}
        </small>
        <CloseButton size="sm" ml="auto" aria-label="Hide the next steps" onClick={() => setClosed(true)} />
      </header>
      <ol>
        {steps.map(([title, isDone, help], index) => (
          <li key={title} hidden={isBrief && index !== current} aria-current={index === current ? "step" : undefined}>
            {isDone ? (
              <IconCircleCheckFilled size={16} color="var(--good)" title="Done" />
            ) : index === current ? (
              <IconCircleDot size={16} color="var(--accent)" />
            ) : (
              <IconCircleDashed size={16} />
            )}
            {title}
            {index === current && <div>{help}</div>}
          </li>
        ))}
      </ol>
    </section>
  );
}
