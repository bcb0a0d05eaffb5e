import { setParams } from "../app/addresses";
import { useShown } from "../app/context";
import { addressOf } from "../documents/drafts";
import { edit, rewrite } from "../documents/editable";
import { Field, Fields } from "../documents/Field";
import { getIn, setIn, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { FrameChooser } from "./FrameChooser";
import classes from "./frames.module.css";
import { NameRow, Row } from "./Rows";
import { nameProblem } from "./renaming";
import { isMovable, namesIn, partOf } from "./tree";

const VALUES = [
  ["depth", "Depth", "", "from the mouth to the seat"],
  ["clearance", "Clearance", "", "least gap between the walls"],
  ["play", "Play", "clearance", "furthest sideways shift"],
  ["symmetry", "Symmetry", "0", "like seats in a turn; 0 if round"],
  ["spin_play", "Spin play", "0", "turn either way when seated"],
] as const;

/** The inspector of one of the open cell's `mates`. */
export function MatePanel({ name }: { name: string }) {
  const cell = useShown().open.cell?.document;
  const names = namesIn(cell?.content, "mates");
  const index = names.indexOf(name);
  if (!cell || index < 0) return null;
  const path = ["mates", index];
  const [moving, fixed] = [textAt(cell.content, ...path, "moving"), textAt(cell.content, ...path, "fixed")];

  const rename = (to: string) => {
    const problem = nameProblem(to, names);
    if (problem) throw new Error(problem);
    rewrite(cell.id, setIn(cell.content, [...path, "name"], to));
    setParams({ mate: to });
  };

  return (
    <section className={classes.panel} aria-label={`Mate ${name}`}>
      <h3>Mate</h3>
      <p className={classes.note}>After a simulated run, physics judges by this whether the parts are assembled.</p>
      <NameRow key={index} cell={cell} path={[...path, "name"]} name={name} rename={rename} />
      <Row label="This end">
        <FrameChooser
          label="Moving frame"
          value={moving}
          field={addressOf(cell.id, [...path, "moving"])}
          accepts={(frame) => !!partOf(cell.content, frame) && isMovable(cell.content, frame)}
          onChange={(frame) => edit(cell, [...path, "moving"], frame)}
        />
      </Row>
      <Row label="Goes into">
        <FrameChooser
          label="Fixed frame"
          value={fixed}
          field={addressOf(cell.id, [...path, "fixed"])}
          accepts={(frame) => ![undefined, partOf(cell.content, moving)].includes(partOf(cell.content, frame))}
          onChange={(frame) => edit(cell, [...path, "fixed"], frame)}
        />
      </Row>
      <h4>The fit</h4>
      {VALUES.map(([key, label, placeholder, meaning]) => (
        <Row key={key} label={label}>
          <Field
            boxed
            document={cell}
            path={[...path, key]}
            label={label}
            type={placeholder ? "optional" : "quantity"}
            placeholder={placeholder}
          />
          <span className={classes.note}>{meaning}</span>
        </Row>
      ))}
      {!!getIn(cell.content, [...path, "twist"]) && (
        <Row label="Twist">
          <Fields document={cell} path={[...path, "twist"]} label="Twist" />
        </Row>
      )}
      <StrayProblems document={cell} path={path} />
    </section>
  );
}
