import { Radio } from "@mantine/core";
import classes from "./files.module.css";
import { likeness, METRES, sizeText, UNITS, type Unit } from "./sizes";

const NAMES = { mm: "Millimetres", cm: "Centimetres", inch: "Inches", m: "Metres" };
const GRIPPER = { width: 0.066, height: 0.14 };

/** The part's box beside a gripper, to scale. */
function Beside({ sides }: { sides: number[] }) {
  const [height = 0, width = 0] = sides.toSorted((a, b) => b - a);
  const scale = Math.min(44 / Math.max(height, GRIPPER.height), 36 / (width + GRIPPER.width));
  const [w, h] = [Math.max(width * scale, 1.5), Math.max(height * scale, 1.5)];
  const left = (44 - w - 4 - GRIPPER.width * scale) / 2;
  return (
    <svg viewBox="0 0 44 50" aria-hidden="true">
      <path
        transform={`translate(${left} 47) scale(${scale / 1000})`}
        d="M0 -140H66V-56H52V0H44V-56H22V0H14V-56H0Z"
        fill="var(--quiet)"
      />
      <rect x={left + GRIPPER.width * scale + 4} y={47 - h} width={w} height={h} fill="#f0a23b" />
      <path d="M0 47.5H44" stroke="var(--edge)" />
    </svg>
  );
}

interface Props {
  filename: string;
  extents: number[];
  value: Unit;
  onChange: (unit: Unit) => void;
}

/** Asks for the units of a file that declares none, by showing how large each would make it. */
export function UnitChoice({ filename, extents, value, onChange }: Props) {
  return (
    <Radio.Group
      labelProps={{ display: "none" }}
      label={`Units of ${filename}`}
      value={value}
      onChange={(unit) => onChange(unit as Unit)}
    >
      <div className={classes.units}>
        {UNITS.map((unit) => {
          const sides = extents.map((side) => side * METRES[unit]);
          return (
            <Radio.Card key={unit} value={unit} className={classes.unit}>
              <Beside sides={sides} />
              <b>{NAMES[unit]}</b> <span>{sizeText(sides)}</span> <small>like {likeness(sides)}</small>
            </Radio.Card>
          );
        })}
      </div>
    </Radio.Group>
  );
}
