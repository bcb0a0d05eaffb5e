import { ActionIcon, Button, Tooltip } from "@mantine/core";
import { IconArrowBackUp, IconPointer, IconTrash } from "@tabler/icons-react";
import { use, useEffect } from "react";
import { useShown } from "../app/context";
import { ProblemsContext } from "../documents/checking";
import { addressOf } from "../documents/drafts";
import { contentNow, edit, rewrite } from "../documents/editable";
import { Field, Fields } from "../documents/Field";
import { entriesAt, getIn, isObject, type Json, listAt, type Path, setIn, textAt } from "../documents/json";
import { isError, problemKey, problemsAt } from "../documents/problems";
import { FrameChooser } from "../frames/FrameChooser";
import { cancelPick, pickFrame } from "../frames/picking";
import { Postures } from "../skills/inputs/Postures";
import { unitOfType, withUnit } from "../skills/quantities";
import { useBoard } from "./board";
import classes from "./inspector.module.css";
import { type Found, unbound } from "./steps";

interface Props {
  found: Found;
  name: string;
  /** Undefined for a value that the skill has no parameter for. */
  declared: Json | undefined;
}

const NO_OFFSET = { position: ["0 mm", "0 mm", "0 mm"], rpy: ["0 deg", "0 deg", "0 deg"] };

/** Problems of a value that is chosen. A `Field` shows its own. */
export function Messages({ path, depth }: { path: Path; depth: number }) {
  return problemsAt(use(ProblemsContext), useBoard().task.id, path)
    .filter((problem) => problem.path.length <= path.length + depth)
    .map((problem) => (
      <p key={problemKey(problem)} className={classes.message} data-severity={problem.severity}>
        {problem.message}
      </p>
    ));
}

function FrameValue({ path, name, fallback }: { path: Path; name: string; fallback: string }) {
  const { task } = useBoard();
  const value = getIn(task.content, path);
  const hasOffset = isObject(value);
  const frame = hasOffset ? textAt(value, "parent") || "world" : textAt(value);
  return (
    <>
      <FrameChooser
        label={name}
        value={frame}
        placeholder={fallback}
        field={addressOf(task.id, path)}
        invalid={problemsAt(use(ProblemsContext), task.id, path).some(isError)}
        onChange={(chosen) => edit(task, hasOffset ? [...path, "parent"] : path, chosen || undefined)}
      />
      {frame && (
        <button
          type="button"
          className={classes.link}
          aria-label={`${hasOffset ? "No offset" : "Offset"} for ${name}`}
          onClick={() => edit(task, path, hasOffset ? frame : { parent: frame, ...NO_OFFSET })}
        >
          {hasOffset ? "No offset" : "Offset"}
        </button>
      )}
      {entriesAt(value).map(
        ([key]) =>
          key !== "parent" && (
            <span key={key} className={classes.offset}>
              <span>{key}</span>
              <Fields document={task} path={[...path, key]} label={`${name} ${key}`} />
            </span>
          ),
      )}
      <Messages path={path} depth={0} />
      <Messages path={[...path, "parent"]} depth={0} />
    </>
  );
}

function SignalValue({ path, name, type, fallback }: { path: Path; name: string; type: string; fallback: string }) {
  const { task, cell } = useShown().open;
  const value = textAt(task.content, ...path);
  const signals = listAt(cell?.document?.content, `${type}s`).map((signal) => textAt(signal, "name") || textAt(signal));
  return (
    <>
      <select
        aria-label={name}
        data-field={addressOf(task.id, path)}
        value={value}
        onChange={({ target }) => edit(task, path, target.value || undefined)}
      >
        <option value="">{fallback || `Choose an ${type}`}</option>
        {[...new Set([...signals, value])].map((signal) => signal && <option key={signal}>{signal}</option>)}
      </select>
      {signals.length === 0 && <p>The cell has no {type}s yet. Add one in the Cell view.</p>}
      <Messages path={path} depth={1} />
    </>
  );
}

function Parameter({ found, name, declared }: Props) {
  const { task } = useBoard();
  const path = [...found.path, "with", name];
  const [type, value, preset] = [textAt(declared, "type"), getIn(task.content, path), getIn(declared, ["default"])];
  const fallback = isObject(preset) ? `offset from ${textAt(preset, "parent") || "world"}` : textAt(preset);
  const unit = unitOfType(type);
  const isUnbound = value == null && preset == null;
  const [least, most] = [textAt(declared, "min"), textAt(declared, "max")];
  const about = [
    textAt(declared, "description"),
    least && most ? `From ${least} to ${most}.` : least ? `At least ${least}.` : most && `At most ${most}.`,
    value != null && fallback && `By default ${fallback}.`,
  ].filter(Boolean);

  function clear() {
    const isLast = entriesAt(found.step, "with").length <= 1;
    rewrite(task.id, setIn(task.content, isLast ? path.slice(0, -1) : path, undefined));
  }
  function addUnit() {
    const text = textAt(value);
    if (text !== "0" && withUnit(text, unit) !== text) edit(task, path, withUnit(text, unit));
  }

  const reset = declared === undefined ? `Remove ${name}` : `Use the default for ${name}`;
  return (
    <li className={classes.parameter} data-unbound={isUnbound || undefined} onBlur={addUnit}>
      <div className={classes.name}>
        <code>{name}</code>
        <small>{[type.replace("_", " "), unit].filter(Boolean).join(", ")}</small>
      </div>
      <div className={classes.value}>
        {type === "frame" ? (
          <FrameValue path={path} name={name} fallback={fallback && `${fallback} (default)`} />
        ) : type === "input" || type === "output" ? (
          <SignalValue path={path} name={name} type={type} fallback={fallback && `${fallback} (default)`} />
        ) : type === "path" ? (
          <Postures document={task} path={path} label={name} />
        ) : (
          <Field boxed document={task} path={path} label={name} type="optional" placeholder={fallback} />
        )}
        {isUnbound && <em>unbound</em>}
      </div>
      {value != null && (declared === undefined || preset != null) && (
        <Tooltip label={reset}>
          <ActionIcon variant="subtle" color="gray" size={20} aria-label={reset} onClick={clear}>
            {declared === undefined ? <IconTrash size={13} /> : <IconArrowBackUp size={13} />}
          </ActionIcon>
        </Tooltip>
      )}
      {about.length > 0 && <p>{about.join(" ")}</p>}
    </li>
  );
}

export function Parameters({ found, skill }: { found: Found; skill: Json }) {
  const { task } = useBoard();
  const declared = entriesAt(skill, "parameters");
  const frames = unbound(found.step, skill).filter((name) => textAt(skill, "parameters", name, "type") === "frame");
  const groups = Object.entries({
    "Not in this skill": entriesAt(found.step, "with").filter(([name]) => !declared.some(([other]) => other === name)),
    Required: declared.filter(([, about]) => getIn(about, ["default"]) == null),
    Optional: declared.filter(([, about]) => getIn(about, ["default"]) != null),
  }).filter(([, entries]) => entries.length > 0);

  // A pick is for the step that is shown, where it is now.
  const place = found.path.join();
  // biome-ignore lint/correctness/useExhaustiveDependencies: see above
  useEffect(() => cancelPick, [place]);
  async function pickAll() {
    for (const name of frames) {
      const frame = await pickFrame(
        `Click the frame for '${name}'. ${textAt(skill, "parameters", name, "description")}`,
      );
      if (frame === undefined) return;
      rewrite(task.id, setIn(contentNow(task.id) ?? task.content, [...found.path, "with", name], frame));
    }
  }

  if (groups.length === 0) return <p className={classes.note}>This skill has no parameters.</p>;
  return groups.map(([title, entries]) => (
    <section key={title} aria-label={title}>
      <div className={classes.heading}>
        <h3>{title}</h3>
        {title === "Required" && frames.length > 0 && (
          <Button size="compact-xs" leftSection={<IconPointer size={13} />} onClick={pickAll}>
            Click {frames.length === 1 ? "the frame" : `${frames.length} frames`} in 3D
          </Button>
        )}
      </div>
      <ul className={classes.parameters}>
        {entries.map(([name]) => (
          <Parameter key={name} found={found} name={name} declared={getIn(skill, ["parameters", name])} />
        ))}
      </ul>
    </section>
  ));
}
