import { ActionIcon, Menu, Text } from "@mantine/core";
import { IconAlertCircleFilled, IconAlertTriangleFilled, IconDots, IconGripVertical } from "@tabler/icons-react";
import { Fragment, type ReactNode, useContext, useEffect, useRef } from "react";
import { ProblemsContext } from "../documents/checking";
import { isError, problemsAt } from "../documents/problems";
import { BreakpointToggle } from "../runs/BreakpointToggle";
import { rename } from "./authoring";
import { cardKey, commandsFor, useRenaming } from "./commands";
import { useDragSource } from "./dragging";
import { NameBox } from "./inputs/NameBox";
import { nameProblem, type Place } from "./operations";
import { useCard, usePanel } from "./panel";
import { selectIn } from "./selection";
import classes from "./skills.module.css";

interface Props {
  place: Place;
  selected: boolean;
  expanded: boolean;
  summary: string;
  /** How it has fared in the run. */
  children: ReactNode;
}

/** A click on it selects the action, and a drag moves it. */
export function CardHeader({ place: { section, index }, selected, expanded, summary, children }: Props) {
  const { use, name } = useCard();
  const { skill } = use;
  const key = cardKey(use, name);
  const isRenaming = useRenaming((renamed) => renamed === key);
  const problems = problemsAt(useContext(ProblemsContext), skill.id, [section, index]);
  const face = (
    <>
      <IconGripVertical size={14} /> {name}
    </>
  );
  const source = useDragSource(key, { kind: "action", name, skill: skill.id.name }, face, isRenaming);

  // A rename, a move or a deletion takes away what had the focus.
  const opener = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (selected && !isRenaming && document.activeElement === document.body)
      opener.current?.focus({ preventScroll: true });
  }, [selected, isRenaming]);

  return (
    <div className={classes.cardHeader} {...source}>
      <span className={classes.number}>{index + 1}</span>
      {isRenaming ? (
        <div className={classes.renaming}>
          <NameBox
            name={name}
            label="Name of the action"
            problemOf={(to) => nameProblem(skill.content, to)}
            onRename={(to) => rename(use, name, to)}
            onClose={() => useRenaming.setState(null, true)}
          />
        </div>
      ) : (
        <h4>
          <button
            type="button"
            ref={opener}
            className={classes.name}
            aria-expanded={expanded}
            onClick={({ detail }) => detail < 2 && selectIn(use, selected ? undefined : name)}
            onDoubleClick={() => useRenaming.setState(key, true)}
          >
            {name}
          </button>
        </h4>
      )}
      {problems.some(isError) ? (
        <IconAlertCircleFilled size={14} color="var(--error)" role="img" aria-label="has an error" />
      ) : (
        problems.length > 0 && (
          <IconAlertTriangleFilled size={14} color="var(--warning)" role="img" aria-label="has a warning" />
        )
      )}
      {children}
      <BreakpointToggle skill={skill.id.name} action={name} />
      <Menu position="bottom-end" shadow="md" width={210} returnFocus={!isRenaming}>
        <Menu.Target>
          <ActionIcon variant="subtle" color="gray" size={22} aria-label={`Menu of ${name}`}>
            <IconDots size={15} />
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown onPointerDown={(event) => event.stopPropagation()}>
          <Commands />
        </Menu.Dropdown>
      </Menu>
      {!expanded && summary && <p className={classes.summary}>{summary}</p>}
    </div>
  );
}

function Commands() {
  const [{ open, clipboard }, { use, name }] = [usePanel(), useCard()];
  return commandsFor(open, use, name, clipboard).map((group, index) => (
    <Fragment key={group[0]?.title}>
      {index > 0 && <Menu.Divider />}
      {group.map(({ title, keys, run }) => (
        <Menu.Item
          key={title}
          py={4}
          disabled={!run}
          onClick={run}
          rightSection={
            <Text span size="xs" c="dimmed" aria-hidden>
              {keys}
            </Text>
          }
        >
          {title}
        </Menu.Item>
      ))}
    </Fragment>
  ));
}
