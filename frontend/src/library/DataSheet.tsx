import { useQueries } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { queryClient } from "../api/queries";
import { type JsonObject, listAt, textAt } from "../documents/json";
import { storedQuery } from "../documents/stored";
import { SECTIONS, skillsUsed } from "../skills/uses";
import { EntryLink } from "./EntryLink";
import classes from "./library.module.css";
import { declared, forceLimits, parameters, resources, SHEET, states } from "./sheet";

const SECTION_NOTES = { actions: "", afterwards: "afterwards", cleanup: "clean-up" };

const query = (name: string) => storedQuery({ kind: "skill", name });
const newest = (name: string) => queryClient.getQueryData(query(name).queryKey)?.content;

export function SheetSection({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section className={classes.part} aria-label={title}>
      <h3>{title}</h3>
      {children}
    </section>
  );
}

/** Those with nothing to say are left out. */
export function Facts({ facts }: { facts: Record<string, ReactNode> }) {
  return (
    <dl className={classes.facts}>
      {Object.entries(facts)
        .filter(([, value]) => value)
        .map(([term, value]) => (
          <div key={term}>
            <dt>{term}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}

export function Activities({ names }: { names: string[] }) {
  return (
    <span className={classes.chips}>
      {[...new Set(names)].map((name) => (
        <span key={name}>{name}</span>
      ))}
    </span>
  );
}

function ForPlanning({ skill }: { skill: JsonObject }) {
  const [conditions, takes] = [listAt(skill, "suits"), textAt(skill, "takes")];
  return (
    <SheetSection title="When the planner chooses it">
      <Facts facts={{ Given: declared(skill), Takes: takes && <code>{takes}</code> }} />
      <ul className={classes.rows}>
        {conditions.map((condition) => (
          <li key={textAt(condition, "when")}>
            {textAt(condition, "because")}
            <small>
              if <code>{textAt(condition, "when")}</code>
            </small>
          </li>
        ))}
      </ul>
    </SheetSection>
  );
}

/** `about` replaces the description and the activities, for an editor of them. */
export function DataSheet({ skill, about }: { skill: JsonObject; about?: ReactNode }) {
  const actions = SECTIONS.flatMap((section) => listAt(skill, section));
  // Each sub-skill that arrives renders this again, and so adds the ones that it calls.
  const subSkills = skillsUsed(actions, newest);
  useQueries({ queries: subSkills.map(query) });
  const needs = resources(skill, subSkills.map(newest));
  const [given, limits, outcomes] = [parameters(skill), forceLimits(skill), listAt(skill, "outcomes")];
  return (
    <div className={classes.sheet}>
      {about ?? (
        <div className={classes.about}>
          <p>{textAt(skill, "description")}</p>
          <Activities names={listAt(skill, "activities").map(String)} />
        </div>
      )}
      {Object.keys(SHEET).some((key) => textAt(skill, "sheet", key)) && (
        <SheetSection title="In words">
          <Facts
            facts={Object.fromEntries(
              Object.entries(SHEET).map(([key, [title]]) => [title, textAt(skill, "sheet", key)]),
            )}
          />
        </SheetSection>
      )}
      {declared(skill) && <ForPlanning skill={skill} />}
      <SheetSection title="Needs and motion">
        <Facts
          facts={{
            Needs: [textAt(skill, "needs", "arms") === "2" ? "Two arms" : "An arm", ...needs.equipment].join(", "),
            Frames: needs.frames.join(", "),
            Signals: needs.signals.join(", "),
            "Sub-skills":
              subSkills.length > 0 && subSkills.map((name) => <EntryLink key={name} kind="skill" name={name} />),
            Steers: needs.controlled.join(", "),
            Watches: needs.supervised.join(", "),
          }}
        />
      </SheetSection>
      {given.length > 0 && (
        <SheetSection title="Parameters">
          <ul className={classes.rows}>
            {given.map(({ name, type, unit, preset, range, description }) => (
              <li key={name}>
                <p>
                  <b>{name}</b> <small>{unit ? `${type}, ${unit}` : type}</small>
                  {preset === undefined ? <em>required</em> : <code>{preset}</code>}
                </p>
                {(range || description) && (
                  <small>{[description, range && `Range: ${range}.`].filter(Boolean).join(" ")}</small>
                )}
              </li>
            ))}
          </ul>
        </SheetSection>
      )}
      {limits.length > 0 && (
        <SheetSection title="Force limits">
          <ul className={classes.rows}>
            {limits.map(({ kind, text, states }) => (
              <li key={text}>
                <span>
                  {kind} <code>{text}</code>
                </span>
                <small>{states.length === actions.length ? "In every state" : `In ${states.join(", ")}`}</small>
              </li>
            ))}
          </ul>
          {subSkills.length > 0 && <small>Each sub-skill has its own limits.</small>}
        </SheetSection>
      )}
      <SheetSection title="Outcomes">
        <ul className={classes.rows}>
          {outcomes.map((outcome) => (
            <li key={textAt(outcome, "name")}>
              <span>
                <b>{textAt(outcome, "name")}</b>{" "}
                {textAt(outcome, "when") && (
                  <>
                    if <code>{textAt(outcome, "when")}</code>
                  </>
                )}
              </span>
              <small>{textAt(outcome, "description")}</small>
            </li>
          ))}
          {!outcomes.some((outcome) => textAt(outcome, "when")) && (
            <li>
              <b>done</b> <small>The actions have come to their end.</small>
            </li>
          )}
          <li>
            <b>failed</b> <small>A limit was passed or a condition did not hold, and no recovery was left.</small>
          </li>
        </ul>
      </SheetSection>
      <SheetSection title="States">
        {actions.length === 0 && <small>This skill has no actions yet. Add some in the Skill view.</small>}
        <ol className={classes.rows}>
          {states(skill).map(({ name, section, does, conditions }) => (
            <li key={name}>
              <p>
                <b>{name}</b> {section !== "actions" && <em>{SECTION_NOTES[section]}</em>}
              </p>
              <small>{does}</small>
              {conditions.map(({ word, text }) => (
                <small key={word}>
                  {word} <code>{text}</code>
                </small>
              ))}
            </li>
          ))}
        </ol>
      </SheetSection>
    </div>
  );
}
