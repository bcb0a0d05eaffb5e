import { IconPointer } from "@tabler/icons-react";
import { useShown } from "../../app/context";
import { together } from "../../documents/history";
import { listAt, setIn, textAt } from "../../documents/json";
import { freshName } from "../../documents/names";
import { pickFrame } from "../../frames/picking";
import { BUILT_IN_FRAMES } from "../../frames/tree";
import { parametersOfType, remembered } from "../expressions";
import { namesInCell } from "../fit";
import { change, parameterFor } from "../parameters";
import { resolve, type Use } from "../usage";
import { type Option, Select } from "./controls";
import classes from "./inputs.module.css";
import type { At } from "./Value";

// No name has a space, so these cannot be taken for one.
const [OF_CELL, NEW_SIGNAL] = ["cell ", "new signal"];

interface Props extends At {
  type: string;
  label: string;
  /** The use of the skill that the name is written in. Without one, it is the cell's own name. */
  scope?: Use;
  /** What applies while nothing is written. */
  fallback?: string;
  /** For a name that is not the value at `path`. */
  own?: { name: string; write: (name: string) => void };
}

/** Chooses a frame, an input or an output. Within a skill, one of the cell's becomes a parameter that is bound to it. */
export function Reference({ type, label, scope, fallback = "", own, ...at }: Props) {
  const { open } = useShown();
  const cell = open.cell?.document;
  const isFrame = type === "frame";
  const skill = scope?.skill.content;
  const write = own?.write ?? ((name: string) => change(at.document, (content) => setIn(content, at.path, name)));
  const take = (item: string) => together(() => write(scope ? parameterFor(open, scope, type, item) : item));

  const parameters = parametersOfType(skill, type).map((name) => ({ name, item: scope && resolve(scope, name) }));
  const poses = isFrame ? remembered(skill).filter(([, value]) => value === "pose") : [];
  const unbound = namesInCell(cell?.content, type).filter((name) => parameters.every(({ item }) => item !== name));
  const options: Option[] = [
    ...parameters.map(({ name, item }) => ({
      value: name,
      words: typeof item === "string" && item.replace(/[.-]/g, "_") !== name ? `${name} (${item})` : name,
      group: "Parameters",
    })),
    ...[...new Set(poses.map(([name]) => name))].map((value) => ({ value, group: "Remembered" })),
    ...unbound.map((name) => ({ value: scope ? OF_CELL + name : name, words: name, group: "In the cell" })),
    ...(isFrame
      ? BUILT_IN_FRAMES.map((value) => ({ value, group: "Built in" }))
      : [{ value: NEW_SIGNAL, words: `Add an ${type} to the cell`, group: "In the cell" }]),
  ];

  function addSignal() {
    if (!cell) return;
    const name = freshName(`${type}-1`, namesInCell(cell.content, type));
    const signals = [...listAt(cell.content, `${type}s`), type === "input" ? { name } : name];
    together(() => {
      change(cell, (content) => setIn(content, [`${type}s`], signals));
      take(name);
    });
  }

  function choose(value: string) {
    if (value === NEW_SIGNAL) addSignal();
    else if (value.startsWith(OF_CELL)) take(value.slice(OF_CELL.length));
    else write(value);
  }

  async function pick() {
    const frame = await pickFrame(`Click a frame to use as the ${label}`);
    if (frame) take(frame);
  }

  const value = own?.name ?? (textAt(at.document.content, ...at.path) || fallback);
  return (
    <span className={classes.reference}>
      <Select {...{ label, value, options, at }} onChoose={choose} />
      {isFrame && (
        <button
          type="button"
          className={classes.tool}
          aria-label={`Pick ${label} in 3D`}
          title="Pick in 3D"
          onClick={pick}
        >
          <IconPointer size={13} />
        </button>
      )}
    </span>
  );
}
