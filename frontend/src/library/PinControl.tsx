import { Alert, Button, Group, Stack, Text, Tooltip } from "@mantine/core";
import { IconArrowUp, IconPin, IconPinFilled } from "@tabler/icons-react";
import { type SyntheticEvent, useState } from "react";
import { useShown } from "../app/context";
import { Dialog } from "../app/Dialog";
import { Diff } from "./Diff";
import classes from "./library.module.css";
import { pin, unpin, upgrade, useUpgrade } from "./pinning";
import { holders, pinsOf, withSubSkills } from "./pins";
import { versionOf } from "./shown";

// It sits on cards that can be selected and dragged, and React passes events up through a dialog's portal too.
const keep = (event: SyntheticEvent) => event.stopPropagation();

/** The version of a skill that the open task runs. It pins, unpins and offers the upgrade. */
export function PinControl({ skill }: { skill: string }) {
  const { open } = useShown();
  const [opened, setOpened] = useState(false);
  const { differences } = useUpgrade(open, skill);
  const version = pinsOf(open.task.content).get(skill);
  if (version === undefined && !open.contents(skill)) return null;

  const isBehind = differences.length > 0;
  const isEdited = open.skills.some(({ id, document }) => id.name === skill && document?.unsaved);
  const [text, hint] =
    version === undefined
      ? ["Pin", "It runs the newest version. Pin it, and edits made elsewhere no longer change this task."]
      : isEdited
        ? [`v${version}, edited`, "The pin moves to your edited version when you save."]
        : isBehind
          ? [`Upgrade v${version}`, "There is a newer version. See what changed."]
          : [`v${version}`, "Pinned. Edits made elsewhere do not change this task."];
  const Icon = version === undefined ? IconPin : isBehind && !isEdited ? IconArrowUp : IconPinFilled;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: it only keeps events from the card around it
    <span className={classes.pin} onClick={keep} onPointerDown={keep} onMouseDown={keep} onKeyDown={keep}>
      <Tooltip label={hint} disabled={opened}>
        <button
          type="button"
          aria-label={version === undefined ? `Pin ${skill}` : `${text} of ${skill}`}
          data-state={isBehind ? "behind" : version && "pinned"}
          onClick={() => (version === undefined ? pin(open, [skill]) : setOpened(true))}
        >
          <Icon size={12} />
          {text}
        </button>
      </Tooltip>
      {opened && version !== undefined && (
        <PinDialog skill={skill} version={version} onClose={() => setOpened(false)} />
      )}
    </span>
  );
}

function PinDialog({ skill, version, onClose }: { skill: string; version: number; onClose: () => void }) {
  const { open } = useShown();
  const { newest, differences, error } = useUpgrade(open, skill);
  const pins = pinsOf(open.task.content);
  const inside = withSubSkills([skill], open.contents);
  const subSkills = inside.filter((name) => name !== skill && pins.has(name));
  const edited = open.skills.filter(({ id, document }) => inside.includes(id.name) && document?.unsaved);
  const held = holders(open.task.content, skill, open.contents);
  const isMissing = !open.contents(skill);
  const act = (work: () => void) => () => {
    work();
    onClose();
  };
  return (
    <Dialog title={`${skill} is pinned at version ${version}`} onClose={onClose}>
      <Stack gap="sm">
        <Text c="dimmed">
          Edits made elsewhere do not change this task. If you edit the skill here, the pin moves when you save.
          {subSkills.length > 0 &&
            ` Pinned with it: ${subSkills.map((name) => `${name} v${pins.get(name)}`).join(", ")}.`}
          {held.length > 0 && ` It stays pinned while ${held.join(" and ")} does, which runs it.`}
        </Text>
        {error && <Alert color="red">{error.message}</Alert>}
        {newest && differences.length === 0 && <Text>There is nothing newer.</Text>}
        {differences.map(({ name, shown, stored }) => (
          <section key={name} aria-label={`Changes to ${name}`}>
            <Text fw={600} mb={4}>
              {name}{" "}
              <Text span c="dimmed">
                {shown ? `v${versionOf(shown)} → ` : "is added, at "}v{versionOf(stored)}
              </Text>
            </Text>
            {shown && <Diff before={shown.content} after={stored.content} />}
          </section>
        ))}
        {differences.length > 0 && edited.length > 0 && (
          <Alert color="yellow">
            You have unsaved changes to {edited.map(({ id }) => id.name).join(" and ")}. Save or revert them before you
            upgrade.
          </Alert>
        )}
        <Group justify="flex-end" gap="xs">
          {held.length === 0 && (
            <Button variant="default" mr="auto" onClick={act(() => unpin(open, skill))}>
              Unpin, and follow the newest
            </Button>
          )}
          <Button variant="default" onClick={onClose}>
            {isMissing ? "Cancel" : `Keep version ${version}`}
          </Button>
          {newest && differences.length > 0 && (
            <Button disabled={edited.length > 0} onClick={act(() => upgrade(open, newest))}>
              Upgrade
            </Button>
          )}
        </Group>
      </Stack>
    </Dialog>
  );
}
