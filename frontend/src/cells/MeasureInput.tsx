import { type KeyboardEvent, useState } from "react";
import classes from "./cells.module.css";
import { type Measure, readMeasure, SI, showMeasure } from "./measures";

const CURES = { mm: "Type a length, such as 12.5 or 0.5 inch.", deg: "Type an angle, such as 45 or 0.1 rad." };

interface Props {
  label: string;
  unit: Measure;
  /** In metres or radians. */
  value: number;
  onChange: (value: number) => void;
  axis?: string;
  positive?: boolean;
  decimals?: number;
  field?: string;
}

/** A length or an angle that shapes the 3D view. It takes effect on Enter or on leaving it, so never half typed. */
export function MeasureInput({ label, unit, value, onChange, axis, positive, decimals, field }: Props) {
  const [typed, setTyped] = useState<string>();
  const [refusal, setRefusal] = useState<string>();

  function commit(step = 0) {
    if (typed === undefined && step === 0) return;
    const read = (typed === undefined ? value : readMeasure(typed, unit)) + step * SI[unit];
    const problem = Number.isNaN(read) ? CURES[unit] : positive && read < 1e-6 ? "It must be above zero." : undefined;
    setRefusal(problem);
    if (problem) return;
    setTyped(undefined);
    onChange(read);
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = { ArrowUp: 1, ArrowDown: -1, Enter: 0 }[event.key];
    if (step !== undefined) {
      event.preventDefault();
      commit(step * (event.shiftKey ? 10 : 1));
    } else if (event.key === "Escape") {
      setTyped(undefined);
      setRefusal(undefined);
    }
  }

  return (
    <>
      <label className={classes.measure} data-invalid={refusal && true}>
        {axis && <b style={{ color: `var(--axis-${axis})` }}>{axis}</b>}
        <input
          aria-label={label}
          aria-invalid={refusal !== undefined}
          data-field={field}
          spellCheck={false}
          value={typed ?? (Number.isNaN(value) ? "" : showMeasure(value, unit, decimals))}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setTyped(target.value)}
          onBlur={() => commit()}
          onKeyDown={onKeyDown}
        />
        <span>{unit === "deg" ? "°" : unit}</span>
      </label>
      {refusal && (
        <span className={classes.refusal} role="alert">
          {refusal}
        </span>
      )}
    </>
  );
}
