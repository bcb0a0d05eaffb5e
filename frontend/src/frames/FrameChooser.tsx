import { ActionIcon, Tooltip } from "@mantine/core";
import { IconPointer } from "@tabler/icons-react";
import { useEffect, useRef, useState } from "react";
import { useShown } from "../app/context";
import classes from "./frames.module.css";
import { cancelPick, pickFrame } from "./picking";
import { BUILT_IN_FRAMES, namesIn, standsIn } from "./tree";

interface Props {
  label: string;
  /** Empty if none is chosen. */
  value: string;
  onChange: (name: string) => void;
  placeholder?: string;
  /** Which of the cell's frames, parts and tools to offer. By default all. */
  accepts?: (name: string) => boolean;
  /** Names to offer before the cell's, such as a skill's frame parameters. */
  extra?: readonly string[];
  /** `addressOf(id, path)` of the value. */
  field?: string;
  invalid?: boolean;
}

/** Chooses a frame of the open cell from a list, or by a click in the 3D view. */
export function FrameChooser({ label, value, onChange, placeholder, accepts, extra = [], field, invalid }: Props) {
  const cell = useShown().open.cell?.document?.content;
  const groups = Object.entries({
    Frames: namesIn(cell, "frames"),
    Parts: namesIn(cell, "parts"),
    Tools: [...namesIn(cell, "tools"), ...standsIn(cell)],
    "Built in": BUILT_IN_FRAMES,
  })
    .map(
      ([title, names]) => [title, names.filter((name) => !extra.includes(name) && (accepts?.(name) ?? true))] as const,
    )
    .filter(([, names]) => names.length > 0);
  const isListed = extra.includes(value) || groups.some(([, names]) => names.includes(value));

  const [isPicking, setPicking] = useState(false);
  const latest = useRef({ onChange, isPicking });
  latest.current = { onChange, isPicking };
  useEffect(() => () => void (latest.current.isPicking && cancelPick()), []);

  async function pick() {
    setPicking(true);
    const name = await pickFrame(`${label}: click a frame`, accepts);
    setPicking(false);
    if (name !== undefined) latest.current.onChange(name);
  }

  const options = (names: readonly string[]) => names.map((name) => <option key={name}>{name}</option>);
  return (
    <span className={classes.chooser}>
      <select
        aria-label={label}
        aria-invalid={invalid}
        data-field={field}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      >
        {!isListed && <option value={value}>{value || placeholder || "Choose a frame"}</option>}
        {options(extra)}
        {groups.map(([title, names]) => (
          <optgroup key={title} label={title}>
            {options(names)}
          </optgroup>
        ))}
      </select>
      <Tooltip label="Click it in the 3D view">
        <ActionIcon
          size={22}
          variant={isPicking ? "filled" : "default"}
          aria-label={`Pick in 3D: ${label}`}
          aria-pressed={isPicking}
          onClick={isPicking ? cancelPick : pick}
        >
          <IconPointer size={13} />
        </ActionIcon>
      </Tooltip>
    </span>
  );
}
