import { Button, Menu } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useState } from "react";
import { useShown } from "../app/context";
import { Field } from "../documents/Field";
import { together } from "../documents/history";
import { rename as renameState } from "../skills/authoring";
import { nameProblem, renameOutcomeIn, targetsOf } from "../skills/operations";
import { change, usesOfSkill } from "../skills/parameters";
import { useSelectedUse } from "../skills/selection";
import { useEditing } from "./editing";
import type { Drawn } from "./edits";
import classes from "./graph.module.css";
import type { State } from "./machine";
import { DeleteButton } from "./WayBar";

const ABOUT: Record<string, string> = {
  done: "The work is complete. If outcomes have criteria, the first that holds is chosen here.",
  rejected: "No outcome's criterion holds, so the skill fails.",
  failed: "Every action comes here when it fails and has no recovery left.",
  stopped: "Every action comes here on Stop.",
  afterwards: "Runs in order, after the quality check.",
  cleanup: "Runs in order, after a failure or Stop.",
};

/** Drawing a way, without a pointer. */
function Draw({ kind, source, label }: { kind: Drawn; source: string; label: string }) {
  const { skill, draw } = useEditing();
  return (
    <Menu position="top-start" shadow="md" returnFocus={false} withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <Button
          variant="default"
          size="compact-xs"
          data-first={kind === "next" || undefined}
          leftSection={<i className={classes.dot} data-kind={kind} />}
          rightSection={<IconChevronDown size={12} />}
        >
          {label}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah={300} style={{ overflowY: "auto" }}>
        {[...new Set(targetsOf(skill.content))].map((target) => (
          <Menu.Item key={target} py={4} onClick={() => draw(kind, source, target, true)}>
            {target}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export function StateBar({ state }: { state: State }) {
  const { skill, choose, removeState } = useEditing();
  const [{ open }, use] = [useShown(), useSelectedUse()];
  const { name, kind, path } = state;
  const [typed, setTyped] = useState(name);
  const problem = typed === name ? undefined : nameProblem(skill.content, typed);

  function rename() {
    if (typed === name || problem || !use) return;
    together(() => {
      renameState(use, name, typed);
      for (const { caller, path } of kind === "outcomes" ? usesOfSkill(open, skill) : []) {
        change(caller, (content) => renameOutcomeIn(content, path, name, typed));
      }
    });
    choose({ state: typed });
  }

  if (!path) {
    return (
      <span>
        <b>{name}</b> {ABOUT[name]}
      </span>
    );
  }
  return (
    <>
      <input
        className={classes.name}
        aria-label="Name of the state"
        aria-invalid={!!problem}
        data-first={kind !== "actions" || undefined}
        spellCheck={false}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
        onBlur={rename}
        onKeyDown={({ key }) => key === "Enter" && rename()}
      />
      {kind === "actions" && <Draw kind="next" source={name} label="Go on to" />}
      {kind === "actions" && <Draw kind="recovery" source={name} label="If it fails, go to" />}
      {kind === "outcomes" && (
        <>
          is chosen at done when
          <Field
            boxed
            document={skill}
            path={[...path, "when"]}
            type="optional"
            label="Criterion"
            placeholder="never"
          />
        </>
      )}
      {ABOUT[kind]}
      <span className={classes.buttons}>
        <DeleteButton label={`Delete ${name}`} onClick={() => removeState(state)} />
      </span>
      {problem && (
        <p role="alert" data-severity="error">
          {problem}
        </p>
      )}
    </>
  );
}
