/** The selected action over the 3D view. It is drawn flat, so that it keeps one size and shows through the parts. */

import { SegmentedControl } from "@mantine/core";
import { useState } from "react";
import { useShown } from "../../app/context";
import { Slot } from "../../app/slots";
import { getIn, isObject, type JsonObject, type Path, setIn, textAt } from "../../documents/json";
import { usePick } from "../../frames/picking";
import { In3D } from "../../viewer/layers";
import { takesModifier } from "../authoring";
import { aim, DIRECTIONS, type Direction, directionName, drivesOf, isPress } from "../direction";
import { isAngular } from "../laws";
import { change } from "../parameters";
import { isLiteral } from "../quantities";
import { useSelectedUse, useSelection } from "../selection";
import { resolve, type Use } from "../usage";
import classes from "./drawing.module.css";
import { figuresOf, strokeOf } from "./figures";
import { Projector } from "./Projector";
import { Arrow, Sheet, Stroke } from "./strokes";

export default function ActionDrawing() {
  const { live } = useShown();
  const [use, { action: selected }] = [useSelectedUse(), useSelection()];
  const isPicking = usePick() !== null;
  const action = selected && getIn(use?.skill.content, selected.path);
  if (!use || !selected || !isObject(action) || !takesModifier(action) || live || isPicking) return null;
  return <Drawing key={selected.name} use={use} path={selected.path} action={action} />;
}

function Drawing({ use, path, action }: { use: Use; path: Path; action: JsonObject }) {
  const [chosen, setChosen] = useState<string>();
  const [turning, setTurning] = useState<boolean>();
  const drives = drivesOf(action);
  const drive = drives.find(({ axis }) => axis === chosen) ?? drives[0];
  const turns = turning ?? isAngular(drive?.axis ?? "");

  function show(value: string): string {
    const given = textAt(resolve(use, value));
    return isLiteral(given) ? given : value.length > 24 ? `${value.slice(0, 23)}…` : value;
  }

  function point(to: Direction) {
    if (!drive) return;
    change(use.skill, (skill) => setIn(skill, path, aim(action, drive.axis, to)));
    setChosen(to.axis);
  }

  const [frame, tool] = [textAt(action, "frame") || "world", textAt(action, "tool") || "tool"];
  const figures = figuresOf(action, show);
  if (figures.length === 0) return null;
  const arrows = drive ? DIRECTIONS.filter(({ axis }) => isAngular(axis) === turns) : [];
  return (
    <>
      <In3D>
        <Projector frame={resolve(use, frame)} tool={resolve(use, tool)} />
      </In3D>
      <Slot name="overlay">
        <Sheet>
          {figures.map((figure) => (
            <Stroke key={figure.key} figure={figure} />
          ))}
          {arrows.map((direction) => (
            <Arrow
              key={directionName(direction)}
              direction={direction}
              points={strokeOf(direction, 0.6, 1)}
              taken={drives.some(({ axis, sign }) => axis === direction.axis && sign === direction.sign)}
              current={direction.axis === drive?.axis && direction.sign === drive.sign}
              onClick={() => point(direction)}
            />
          ))}
        </Sheet>
        {drive && (
          <div className={classes.bar} data-covers>
            <span>Click an arrow to aim</span>
            {drives.length > 1 && (
              <SegmentedControl
                size="xs"
                aria-label="What to aim"
                value={drive.axis}
                data={drives.map((one) => ({
                  value: one.axis,
                  label: `${isPress(one.law) ? "Force" : "Move"} ${directionName(one)}`,
                }))}
                onChange={(axis) => {
                  setChosen(axis);
                  setTurning(undefined);
                }}
              />
            )}
            <SegmentedControl
              size="xs"
              aria-label="Kind of arrows"
              value={turns ? "Turning" : "Straight"}
              data={["Straight", "Turning"]}
              onChange={(kind) => setTurning(kind === "Turning")}
            />
          </div>
        )}
      </Slot>
    </>
  );
}
