import { changesBetween, describePath } from "./changes";
import classes from "./documents.module.css";
import type { Json, JsonObject } from "./json";

const show = (value: Json | undefined) =>
  value === undefined ? "not set" : typeof value === "string" ? value || "empty" : JSON.stringify(value);

export function ChangeList({ before, after }: { before: JsonObject; after: JsonObject }) {
  return (
    <ul className={classes.changes}>
      {changesBetween(before, after).map((change) => (
        <li key={JSON.stringify(change.path)}>
          <span>{describePath(before, change.path)}</span>
          <del>{show(change.before)}</del> → <ins>{show(change.after)}</ins>
        </li>
      ))}
    </ul>
  );
}
