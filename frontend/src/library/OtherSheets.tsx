/** The data sheets of tasks, cells and assemblies. */

import { Button } from "@mantine/core";
import { IconPin } from "@tabler/icons-react";
import { type ReactNode, use } from "react";
import { ShownContext } from "../app/context";
import { entriesAt, getIn, type Json, type JsonObject, listAt, textAt } from "../documents/json";
import { allSteps } from "../skills/uses";
import { Facts, SheetSection } from "./DataSheet";
import { inline } from "./differences";
import { EntryLink } from "./EntryLink";
import classes from "./library.module.css";
import { PinControl } from "./PinControl";
import { pin } from "./pinning";
import { pinsOf } from "./pins";

const names = (items: Json[]) => items.map((item) => textAt(item, "name")).join(", ");

function doing(step: Json): string {
  const key = ["skill", "meet", "acquire", "release"].find((key) => textAt(step, key));
  if (key) return `${key === "skill" ? "run" : key}s ${textAt(step, key)}`;
  return entriesAt(step, "parallel")
    .map(([arm, lane]) => `${arm}: ${names(listAt(lane))}`)
    .join("; ");
}

export function TaskSheet({ task, about }: { task: JsonObject; about: ReactNode }) {
  const shown = use(ShownContext)?.open;
  const open = shown?.task.id.name === task.name ? shown : undefined;
  const pins = pinsOf(open?.task.content ?? task);
  const saved = [...allSteps(task).map((step) => textAt(step, "skill")), ...pins.keys()].filter(Boolean);
  const skills = open ? open.skills.map(({ id }) => id.name) : [...new Set(saved)];
  return (
    <div className={classes.sheet}>
      {about}
      <Facts
        facts={{
          Cell: <EntryLink kind="cell" name={textAt(task, "cell")} />,
          "Planned from": textAt(task, "assembly") && <EntryLink kind="assembly" name={textAt(task, "assembly")} />,
        }}
      />
      <SheetSection title="Skills">
        {skills.length === 0 && <small>This task runs no skill yet. Add one in the Task view.</small>}
        <ul className={classes.rows}>
          {skills.map((name) => (
            <li key={name}>
              <p>
                <EntryLink kind="skill" name={name} />
                {open ? (
                  <span data-end>
                    <PinControl skill={name} />
                  </span>
                ) : (
                  <em>{pins.has(name) ? `pinned at version ${pins.get(name)}` : "follows the newest"}</em>
                )}
              </p>
            </li>
          ))}
        </ul>
        {open && skills.some((name) => !pins.has(name)) && (
          <Button
            size="compact-xs"
            variant="default"
            mt={6}
            leftSection={<IconPin size={13} />}
            onClick={() => pin(open, skills)}
          >
            Pin all skills
          </Button>
        )}
      </SheetSection>
      {listAt(task, "steps").length > 0 && (
        <SheetSection title="Steps">
          <ol className={classes.rows}>
            {allSteps(task).map((step) => (
              <li key={textAt(step, "name")}>
                <p>
                  <b>{textAt(step, "name")}</b> <small>{doing(step)}</small>
                </p>
                <small>{inline(getIn(step, ["with"]) ?? {}).slice(1, -1)}</small>
              </li>
            ))}
          </ol>
        </SheetSection>
      )}
    </div>
  );
}

export function CellSheet({ cell, about }: { cell: JsonObject; about: ReactNode }) {
  const mates = listAt(cell, "mates").map((mate) => `${textAt(mate, "moving")} to ${textAt(mate, "fixed")}`);
  return (
    <div className={classes.sheet}>
      {about}
      <Facts
        facts={{
          Robot: textAt(cell, "robot", "model"),
          "Force from": textAt(cell, "force_source", "type") || "wrist",
          Tools: names(listAt(cell, "tools")),
          Parts: names(listAt(cell, "parts")),
          Frames: names(listAt(cell, "frames")),
          Mates: mates.join(", "),
        }}
      />
    </div>
  );
}

export function AssemblySheet({ assembly, about }: { assembly: JsonObject; about: ReactNode }) {
  const leftOut = listAt(assembly, "left_out").map((entry) => textAt(entry, "part"));
  return (
    <div className={classes.sheet}>
      {about}
      <Facts
        facts={{ Cell: <EntryLink kind="cell" name={textAt(assembly, "cell")} />, "Left out": leftOut.join(", ") }}
      />
      <SheetSection title="Steps">
        <ol className={classes.rows}>
          {listAt(assembly, "operations").map((operation) => (
            <li key={textAt(operation, "name")}>
              <p>
                <b>{textAt(operation, "name")}</b>{" "}
                <small>
                  {textAt(operation, "mate")
                    ? `makes ${textAt(operation, "mate")}`
                    : `works on ${textAt(operation, "part")}`}
                </small>
              </p>
              <small>{textAt(operation, "description")}</small>
            </li>
          ))}
        </ol>
      </SheetSection>
    </div>
  );
}
