/** What a skill tells the planner, and the words of its data sheet. */

import { Flag, SomeOf } from "../documents/Choices";
import { edit } from "../documents/editable";
import { type Json, listAt, type Path, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { StrayProblems } from "../documents/StrayProblems";
import { HANDS, SENSORS, SHEET, TOOLS } from "../library/sheet";
import { parametersOfType } from "./expressions";
import { AddButton, Choose, drop, put, Remove, Select } from "./inputs/controls";
import { type At, Value } from "./inputs/Value";
import { below, Clause, Row, read } from "./rows/Row";
import classes from "./skills.module.css";
import type { Use } from "./usage";

export const PLANNING_KEYS = ["activities", "needs", "suits", "takes", "starts", "path", "sheet"];

/** The first applies where the skill says nothing. */
const optionsOf = (words: Record<string, string>) =>
  Object.entries(words).map(([value, words], index) => ({ value: index === 0 ? "" : value, words }));

export function Planning({ use: { skill } }: { use: Use }) {
  const at = (...path: Path): At => ({ document: skill, path });
  const add = (key: string, item: Json) => put(at(key), [...listAt(skill.content, key), item]);
  const hand = textAt(skill.content, "needs", "hand");
  return (
    <>
      <div className={classes.about}>
        <Activities at={at("activities")} />
        <Row title="Needs">
          <Select
            label="what is in hand"
            at={at("needs", "hand")}
            value={hand === "part" ? "" : hand}
            options={optionsOf(HANDS)}
            onChoose={(chosen) => edit(skill, ["needs", "hand"], chosen || undefined)}
          />
          <Choose {...at("needs", "tool")} label="tool" options={optionsOf({ any: "any tool", ...TOOLS })} />
          <Select
            label="arms"
            at={at("needs", "arms")}
            value={textAt(skill.content, "needs", "arms") || "1"}
            options={[
              { value: "1", words: "one arm" },
              { value: "2", words: "two arms" },
            ]}
            onChoose={(arms) => edit(skill, ["needs", "arms"], arms === "2" ? 2 : undefined)}
          />
        </Row>
        <Row title="Sensing">
          <SomeOf {...at("needs", "sensors")} label="sensors" options={SENSORS} />
        </Row>
        {[...listAt(skill.content, "suits").keys()].map((index) => (
          <Row
            key={index}
            title={index === 0 ? "Suits if" : "and"}
            removes={[at("suits", index), `condition ${index + 1}`]}
          >
            <Value {...at("suits", index, "when")} label={`condition ${index + 1}`} />
            <Value
              {...at("suits", index, "because")}
              label={`meaning of condition ${index + 1}`}
              prose
              optional
              placeholder="What it means"
            />
          </Row>
        ))}
        <Row title="Takes">
          <Value {...at("takes")} label="time that it takes" unit="s" optional placeholder="not said" />
          The quickest that suits is chosen.
        </Row>
        {Object.entries({ starts: "Starts with", path: "Then goes" }).flatMap(([key, title]) =>
          [...listAt(skill.content, key).keys()].map((index) => (
            <Station key={`${key} ${index}`} at={at(key, index)} title={title} label={`${key} ${index + 1}`} />
          )),
        )}
        <div className={classes.parameterValue}>
          <AddButton label="Add a condition" onClick={() => add("suits", { when: "clearance >= 0.1 mm" })}>
            Condition
          </AddButton>
          {listAt(skill.content, "starts").length < 2 && (
            <AddButton label="Add a start" onClick={() => add("starts", { position: [0, 0, "10 mm"] })}>
              Start
            </AddButton>
          )}
          <AddButton label="Add a station of its path" onClick={() => add("path", { position: [0, 0, 0] })}>
            Station of its path
          </AddButton>
        </div>
      </div>
      <div className={classes.about}>
        {Object.entries(SHEET).map(([key, [title, hint]]) => (
          <Row key={key} title={title}>
            <Value {...at("sheet", key)} label={title} prose optional placeholder={hint} />
          </Row>
        ))}
        {PLANNING_KEYS.map((key) => (
          <StrayProblems key={key} document={skill} path={[key]} />
        ))}
      </div>
    </>
  );
}

function Activities({ at }: { at: At }) {
  const activities = listAt(read(at)).map(String);
  return (
    <Row title="Activities">
      {[...activities.keys()].map((index) => (
        <Clause key={index}>
          <Value {...below(at, index)} label={`activity ${index + 1}`} prose />
          <Remove what={`activity ${index + 1}`} onClick={() => drop(below(at, index))} />
        </Clause>
      ))}
      <AddButton label="Add an activity" onClick={() => put(at, [...activities, freshName("insert", activities)])} />
    </Row>
  );
}

/** Where a frame that the arm carries is, in another frame. */
function Station({ at, title, label }: { at: At; title: string; label: string }) {
  const frames = parametersOfType(at.document.content, "frame");
  const triple = (key: string, words: string, unit: string) =>
    read(at, key) ? (
      <Clause>
        {words}
        {["x", "y", "z"].map((axis, index) => (
          <Value key={axis} {...below(at, key, index)} label={`${label} ${key} ${axis}`} unit={unit} />
        ))}
      </Clause>
    ) : (
      <AddButton label={`Add ${key} to ${label}`} onClick={() => put(below(at, key), [0, 0, 0])}>
        {words}
      </AddButton>
    );
  return (
    <Row title={title} removes={[at, label]}>
      <Choose {...below(at, "tool")} label={`${label} tool`} options={[{ value: "", words: "tool" }, ...frames]} />
      in
      <Choose
        {...below(at, "frame")}
        label={`${label} frame`}
        options={[{ value: "", words: "world" }, ...frames, "tool"]}
      />
      {triple("position", "at", "mm")}
      {triple("rpy", "turned", "deg")}
      {read({ ...at, path: ["needs", "arms"] }) === 2 && (
        <Flag {...below(at, "together")} label={`${label} together`} words={["alone", "with the other arm"]} />
      )}
    </Row>
  );
}
