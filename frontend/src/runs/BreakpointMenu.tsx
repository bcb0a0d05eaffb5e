import { Button, Checkbox, Popover } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconCircle, IconCircleFilled } from "@tabler/icons-react";
import { useShown } from "../app/context";
import { listAt, textAt } from "../documents/json";
import { useSelection } from "../skills/selection";
import { SECTIONS } from "../skills/uses";
import classes from "./bar.module.css";
import { type Breakpoint, samePlace, toggleBreakpoint, useDebugging } from "./breakpoints";

/** Every action of the open task, to set breakpoints on. F9 sets one on the selected action. */
export function BreakpointMenu() {
  const { open } = useShown();
  const selected = useSelection();
  const breakpoints = useDebugging((state) => state.breakpoints);
  useWindowEvent("keydown", (event) => {
    if (event.key !== "F9" || event.repeat || !selected.skill || !selected.action) return;
    event.preventDefault();
    toggleBreakpoint({ skill: selected.skill.id.name, action: selected.action.name });
  });

  const skills = open.skills.toReversed().map(({ id: { name: skill }, document }) => {
    const actions = SECTIONS.flatMap((section) => listAt(document?.content, section));
    return { skill, places: [...new Set(actions.map((a) => textAt(a, "name")))].map((action) => ({ skill, action })) };
  });
  const places = skills.flatMap((skill) => skill.places);
  const isSet = (place: Breakpoint) => breakpoints.some((other) => samePlace(other, place));
  const count = places.filter(isSet).length;
  const word = count === 1 ? "breakpoint" : "breakpoints";
  const clear = () =>
    useDebugging.setState({
      breakpoints: breakpoints.filter((set) => !skills.some(({ skill }) => skill === set.skill)),
    });
  return (
    <Popover position="top-end" shadow="md" trapFocus returnFocus>
      <Popover.Target>
        <Button
          size="compact-xs"
          variant="subtle"
          color="gray"
          leftSection={count > 0 ? <IconCircleFilled size={11} color="var(--error)" /> : <IconCircle size={11} />}
          title="Breakpoints"
          aria-label={`${count} ${word}`}
        >
          {count}
          <span className={classes.word}>&nbsp;{word}</span>
        </Button>
      </Popover.Target>
      <Popover.Dropdown className={classes.list}>
        <b>Pause before</b>
        {places.length === 0 && <p>This task has no actions yet. Add one in the Skill view.</p>}
        <div>
          {skills.map(({ skill, places }) => (
            <fieldset key={skill} hidden={places.length === 0}>
              <legend>{skill}</legend>
              {places.map((place) => (
                <Checkbox
                  key={place.action}
                  size="xs"
                  color="red.9"
                  radius="xl"
                  label={place.action}
                  checked={isSet(place)}
                  onChange={() => toggleBreakpoint(place)}
                />
              ))}
            </fieldset>
          ))}
        </div>
        <Button size="compact-xs" variant="default" disabled={count === 0} onClick={clear}>
          Remove all
        </Button>
      </Popover.Dropdown>
    </Popover>
  );
}
