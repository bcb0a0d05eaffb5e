import { Euler } from "three";
import { addressOf } from "../documents/drafts";
import { edit } from "../documents/editable";
import { getIn, isObject, type Json, listAt } from "../documents/json";
import { matrixOf } from "../frames/poses";
import { angleText, lengthText, quantityOf } from "../frames/quantities";
import { type Bound, Row } from "./Form";
import { MeasureInput } from "./MeasureInput";
import type { Measure } from "./measures";

export const AXES = ["x", "y", "z"] as const;

interface TripleProps extends Bound {
  unit?: Measure;
  hint?: string;
  /** What applies where the document says nothing. */
  usual?: Json[];
  positive?: boolean;
  onChange?: (values: Json[]) => void;
}

/** A list of three lengths or angles. */
export function TripleRow({ cell, path, label, unit = "mm", hint, usual = [], positive, onChange }: TripleProps) {
  const values = AXES.map((_, index) => getIn(cell.content, [...path, index]) ?? usual[index] ?? 0);
  const write = onChange ?? ((changed: Json[]) => edit(cell, path, changed));
  return (
    <Row label={label} hint={hint}>
      {AXES.map((axis, index) => (
        <MeasureInput
          key={axis}
          label={`${label} ${axis}`}
          axis={axis}
          unit={unit}
          positive={positive}
          field={addressOf(cell.id, [...path, index])}
          value={quantityOf(values[index])}
          onChange={(value) => write(values.with(index, unit === "mm" ? lengthText(value) : angleText(value)))}
        />
      ))}
    </Row>
  );
}

/** The position and the turn of the pose at a path. A quaternion stays as it is written until the turn is changed. */
export function PoseRows({ cell, path }: Omit<Bound, "label">) {
  const written = getIn(cell.content, path);
  const { quaternion: _quaternion, ...others } = isObject(written) ? written : {};
  const matrix = matrixOf({ quaternion: listAt(written, "quaternion") });
  const { x, y, z } = matrix ? new Euler().setFromRotationMatrix(matrix, "ZYX") : new Euler();
  return (
    <>
      <TripleRow cell={cell} path={[...path, "position"]} label="Position" />
      <TripleRow
        cell={cell}
        path={[...path, "rpy"]}
        label="Turn"
        hint="About the parent's x, then y, then z"
        unit="deg"
        usual={[x, y, z].map(angleText)}
        onChange={(rpy) => edit(cell, path, { ...others, rpy })}
      />
    </>
  );
}
