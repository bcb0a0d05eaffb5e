import { ActionIcon, Tooltip } from "@mantine/core";
import { IconArrowBarUp, IconTrash } from "@tabler/icons-react";
import { useState } from "react";
import { addressOf } from "../documents/drafts";
import { textAt } from "../documents/json";
import { valueOfText } from "../documents/typed";
import { targetsOf } from "../skills/operations";
import { useEditing } from "./editing";
import { outcomesOf, promote, relabel } from "./edits";
import classes from "./graph.module.css";
import { isOpen, type Way } from "./machine";

interface ChoiceProps {
  label: string;
  value: string;
  options: string[];
  onChange: (value: string) => void;
}

function Choice({ label, value, options, onChange }: ChoiceProps) {
  return (
    <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value)}>
      {[...new Set([...options, value])].map((option) => (
        <option key={option} value={option}>
          {option || "any"}
        </option>
      ))}
    </select>
  );
}

interface TermProps {
  way: Way;
  name: string;
  label: string;
  placeholder: string;
}

function Term({ way, name, label, placeholder }: TermProps) {
  const { skill, now, change } = useEditing();
  // A criterion that is emptied is no longer a way, so it goes only when the box is left.
  const [emptied, setEmptied] = useState(false);
  const put = (text: string) =>
    change(relabel(now(), way, name, valueOfText(text, "optional", undefined)), `${way.id}/${name}`);
  return (
    <input
      className={name === "when" ? classes.condition : classes.count}
      aria-label={label}
      placeholder={placeholder}
      inputMode={name === "when" ? "text" : "numeric"}
      spellCheck={false}
      data-first={name === "when" || name === "retries" || undefined}
      data-field={addressOf(skill.id, ["graph", way.id, name])}
      value={emptied ? "" : textAt(way.terms, name)}
      onChange={({ target: { value } }) => {
        const waits = way.kind === "criterion" && value === "";
        setEmptied(waits);
        if (!waits) put(value);
      }}
      onBlur={() => emptied && put("")}
    />
  );
}

/** One way as a sentence to fill in. */
export function WayBar({ way }: { way: Way }) {
  const editing = useEditing();
  const { skill, now, change, contents } = editing;
  const outcomes = outcomesOf(skill.content, way.source, contents);
  const outcome = textAt(way.terms, "outcome");
  const targets = targetsOf(skill.content);
  const from = way.path ? (
    <Choice
      label="From"
      value={way.source}
      options={targets.filter(editing.isAction)}
      onChange={(name) => editing.move(way, name)}
    />
  ) : (
    <b>{way.source}</b>
  );
  const to = (
    <Choice label="Go to" value={way.target} options={targets} onChange={(name) => editing.retarget(way, name)} />
  );
  const when = <Term way={way} name="when" label="When" placeholder={isOpen(way.terms) ? "always" : "e.g. fz > 5 N"} />;
  return (
    <>
      {way.kind === "recovery" && (
        <>
          If {from} fails, go to {to} at most <Term way={way} name="retries" label="Retries" placeholder="1" /> times
        </>
      )}
      {way.kind === "criterion" && (
        <>
          The outcome is <b>{way.target}</b> when {when}
        </>
      )}
      {way.kind === "next" && (
        <>
          {from} → {to}
          {(outcomes.length > 0 || outcome) && (
            <>
              on
              <Choice
                label="Outcome"
                value={outcome}
                options={["", ...outcomes]}
                onChange={(name) => change(relabel(now(), way, "outcome", name || undefined))}
              />
            </>
          )}
          when {when} at most <Term way={way} name="times" label="Times" placeholder="any" /> times
        </>
      )}
      <span className={classes.buttons}>
        {way.kind === "next" && way.path && way.index > 0 && !isOpen(way.terms) && (
          <Tooltip label={`This is branch ${way.index + 1}, and the first that is open is taken. Try it earlier.`}>
            <ActionIcon
              variant="subtle"
              color="gray"
              size="sm"
              aria-label="Try this branch earlier"
              onClick={() => editing.show(promote(now(), way))}
            >
              <IconArrowBarUp size={15} />
            </ActionIcon>
          </Tooltip>
        )}
        {way.path && <DeleteButton label="Delete the transition" onClick={() => editing.removeWay(way)} />}
      </span>
    </>
  );
}

export function DeleteButton({ label, onClick }: { label: string; onClick: () => void }) {
  return (
    <Tooltip label={`${label} (Delete)`}>
      <ActionIcon variant="subtle" color="gray" size="sm" aria-label={label} onClick={onClick}>
        <IconTrash size={15} />
      </ActionIcon>
    </Tooltip>
  );
}
