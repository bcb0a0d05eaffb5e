import { IconPencil, IconPlayerTrackPrev } from "@tabler/icons-react";
import { useShown } from "../app/context";
import { reveal } from "../app/reveal";
import { getIn, listAt, type Path, textAt } from "../documents/json";
import { isCleanup, SECTIONS } from "../skills/uses";
import { blame } from "./blame";
import type { Visit } from "./feed";
import classes from "./runs.module.css";
import { useWhole } from "./stream";

// Seconds. At the very time of a failure, the next action has begun.
const JUST_BEFORE = 0.001;

/** Of a failed run: in which action, on which condition and how narrowly, with the way to the moment and the field. */
export function Diagnosis({ reason }: { reason: string }) {
  const { open, feed } = useShown();
  const visit = blame(useWhole(feed), (each) => isCleanup(open.task.content, open.contents, each));
  const isCause = !!visit?.failure && reason.includes(visit.failure);
  const misses = (isCause && visit.cause?.misses) || [];
  const end = visit?.end ?? feed.time;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a long text scrolls, and the keyboard must be able to scroll it
    <section className={classes.diagnosis} aria-label="Why it failed" tabIndex={0}>
      <p>
        {isCause ? (
          <>
            <b>{[...visit.calls, visit.action].join(" › ")}</b> failed. {visit.failure}
          </>
        ) : (
          reason
        )}
        {misses.map(({ t, text }) => (
          <span key={text}>
            {" "}
            <button type="button" className={classes.miss} title="Go to that moment" onClick={() => feed.seek(t)}>
              Nearest at {t.toFixed(2)} s:
            </button>{" "}
            <b>{text}</b>
          </span>
        ))}
      </p>
      {visit && (
        <div>
          <button type="button" onClick={() => feed.seek(Math.min(end, feed.time) - JUST_BEFORE)}>
            <IconPlayerTrackPrev size={13} /> Go to {end.toFixed(2)} s
          </button>
          <FieldLinks visit={visit} field={isCause ? visit.cause?.field : undefined} reason={reason} />
        </div>
      )}
    </section>
  );
}

function FieldLinks({ visit, field = [], reason }: { visit: Visit; field?: string[]; reason: string }) {
  const { open } = useShown();
  const id = { kind: "skill", name: visit.skill ?? "" } as const;
  const skill = open.contents(id.name);
  const action = SECTIONS.map((section): Path => {
    return [section, listAt(skill, section).findIndex((each) => textAt(each, "name") === visit.action)];
  }).find(([, index]) => index !== -1);
  const links = new Map<string, Path>();
  if (reason.includes(`'${id.name}' failed its quality check`)) links.set("outcomes", ["outcomes"]);
  else if (action) {
    const ranOut = field[0] === "patterns" || (field[0] === "within" && !["force", "torque"].includes(field[1] ?? ""));
    if (ranOut && getIn(skill, [...action, "until"]) !== undefined) links.set("until", [...action, "until"]);
    links.set(field[0] === "within" ? `${field[1]} limit` : field.join(" ") || visit.action, [...action, ...field]);
  }
  return [...links].map(([name, path]) => (
    <button key={name} type="button" aria-label={`Edit ${name}`} onClick={() => void reveal(id, path)}>
      <IconPencil size={13} /> {name}
    </button>
  ));
}
