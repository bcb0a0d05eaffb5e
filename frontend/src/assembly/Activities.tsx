import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import cells from "../cells/cells.module.css";
import { named, RemoveButton, Row, Section, Select, SelectRow, TextButton } from "../cells/Form";
import { addressOf } from "../documents/drafts";
import { edit } from "../documents/editable";
import { Fields } from "../documents/Field";
import { entriesAt, getIn, isObject, type Json, listAt, type Path, setIn, textAt } from "../documents/json";
import { storedQuery } from "../documents/stored";
import { FrameChooser } from "../frames/FrameChooser";
import { entriesQuery } from "../library/queries";
import { useBench } from "./bench";
import { isWork, orNothing } from "./edits";
import classes from "./panel.module.css";
import type { Operation } from "./tree";
import { isHandling, usualActivity } from "./words";

export const PLANNED: [string, string] = ["", "The planner chooses"];

function useSkills() {
  return useQuery(entriesQuery()).data?.filter(({ kind }) => kind === "skill") ?? [];
}

/** What is to be done in an operation, in order. Without any of its own, it is what the mate calls for. */
export function Activities({ operation }: { operation: Operation }) {
  const { assembly, stepsOf } = useBench();
  const path = ["operations", operation.index, "actions"];
  const written = listAt(assembly.content, ...path);
  const planned = stepsOf(operation.name).find((step) => !isHandling(step))?.activities[0];
  const implied =
    operation.mate && !written.some(isWork) ? { activity: planned ?? usualActivity(operation.mate) } : null;
  const actions = implied ? [...written, implied] : written;
  const write = (changed: Json[]) => edit(assembly, path, orNothing(changed));
  return (
    <Section
      title="Activities"
      action={<TextButton onClick={() => write([...actions, { activity: "locate" }])}>Add</TextButton>}
    >
      {[...actions.entries()].map(([index, action]) => (
        <Activity
          key={index}
          operation={operation}
          index={index}
          action={action}
          isImplied={action === implied}
          onChange={(changed) =>
            write(changed ? (action === implied ? actions : written).with(index, changed) : written.toSpliced(index, 1))
          }
        />
      ))}
    </Section>
  );
}

interface Props {
  operation: Operation;
  index: number;
  action: Json;
  /** It is not in the document until it is changed. */
  isImplied: boolean;
  onChange: (action: Json | undefined) => void;
}

function Activity({ operation, index, action, isImplied, onChange }: Props) {
  const { assembly, arms, stepsOf } = useBench();
  const skills = useSkills();
  const path = ["operations", operation.index, "actions", index];
  const field = (...keys: Path) => addressOf(assembly.id, [...path, ...keys]);
  const set = (key: string, value: Json | undefined) => onChange(setIn(action, [key], value));
  const [activity, targets, values] = [
    textAt(action, "activity"),
    listAt(action, "targets"),
    entriesAt(action, "with"),
  ];
  const known = [...new Set(skills.flatMap(({ activities }) => activities))].toSorted();
  const fitting = skills.filter(({ activities }) => activities.includes(activity)).map(({ name }) => name);

  const step = stepsOf(operation.name).find((it) => it.activities.includes(activity) && (it.action ?? index) === index);
  const skill = textAt(action, "skill") || (step?.chosen_by === "draft" ? undefined : step?.skill);
  const { data } = useQuery({ ...storedQuery({ kind: "skill", name: skill ?? "" }), enabled: !!skill });
  const unset = entriesAt(data?.content, "parameters").filter(([name]) => getIn(action, ["with", name]) === undefined);

  return (
    <div className={cells.group}>
      <Row label="Activity" hint="Skills are chosen by it">
        <Select
          label="Activity"
          value={activity}
          options={named(known)}
          field={field("activity")}
          onChange={(to) => set("activity", to)}
        />
        {isImplied ? (
          <span className={cells.note}>as the mate calls for</span>
        ) : (
          <RemoveButton label={`Remove the activity ${activity}`} onClick={() => onChange(undefined)} />
        )}
      </Row>
      <Row label="Targets" hint="It is done once at each of these frames. A transfer goes through them.">
        {[...targets.entries()].map(([number, target]) => (
          <Target key={number} path={[...path, "targets", number]} label={`Target ${number + 1}`}>
            <RemoveButton
              label={`Remove the target ${textAt(target) || number + 1}`}
              onClick={() => set("targets", orNothing(targets.toSpliced(number, 1)))}
            />
          </Target>
        ))}
        <FrameChooser
          label="Add a target"
          value=""
          placeholder="Add a frame"
          onChange={(frame) => frame && set("targets", [...targets, frame])}
        />
      </Row>
      {!isImplied && arms.length > 1 && (
        <SelectRow
          cell={assembly}
          path={[...path, "arm"]}
          label="By arm"
          options={[["", "That of the step"], ...named(arms)]}
        />
      )}
      {!isImplied && (
        <SelectRow cell={assembly} path={[...path, "skill"]} label="Skill" options={[PLANNED, ...named(fitting)]} />
      )}
      {(values.length > 0 || unset.length > 0) && (
        <Row label="Values" hint="For the skill's parameters, in place of those from the geometry">
          {values.map(([name]) => (
            <span key={name} className={classes.line}>
              <code>{name}</code>
              <Fields boxed document={assembly} path={[...path, "with", name]} label={name} />
              <RemoveButton
                label={`Let the planner set ${name}`}
                onClick={() => onChange(setIn(action, values.length > 1 ? ["with", name] : ["with"], undefined))}
              />
            </span>
          ))}
          {unset.length > 0 && (
            <Select
              label="Set a parameter"
              value=""
              options={[["", "Set a parameter"], ...named(unset.map(([name]) => name))]}
              onChange={(name) => {
                const value = step?.facts[name] ?? getIn(data?.content, ["parameters", name, "default"]) ?? name;
                onChange(setIn(action, ["with", name], value));
              }}
            />
          )}
        </Row>
      )}
    </div>
  );
}

/** A frame of the cell, or a placement in one. */
export function Target({
  path,
  label,
  placeholder,
  children,
}: {
  path: Path;
  label: string;
  placeholder?: string;
  children?: ReactNode;
}) {
  const { assembly } = useBench();
  const value = getIn(assembly.content, path);
  return (
    <span className={classes.line}>
      {isObject(value) ? (
        <span className={classes.placement}>
          <Fields document={assembly} path={path} label={label} />
        </span>
      ) : (
        <FrameChooser
          label={label}
          value={textAt(value)}
          placeholder={placeholder}
          field={addressOf(assembly.id, path)}
          onChange={(frame) => edit(assembly, path, frame || undefined)}
        />
      )}
      {children}
    </span>
  );
}
