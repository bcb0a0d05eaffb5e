import { Fields } from "../../documents/Field";
import { getIn, listAt } from "../../documents/json";
import classes from "./inputs.module.css";
import type { At } from "./Value";

/** A path, as the angles of each posture. The planner writes many of these, so it is folded. */
export function Postures({ document, path, label }: At & { label: string }) {
  const postures = listAt(getIn(document.content, path));
  if (postures.length === 0) return "straight";
  return (
    <details className={classes.postures}>
      <summary>{postures.length === 1 ? "1 posture" : `${postures.length} postures`}</summary>
      {[...postures.keys()].map((index) => (
        <div key={index}>
          <Fields document={document} path={[...path, index]} label={`${label} ${index + 1} joint`} />
        </div>
      ))}
    </details>
  );
}
