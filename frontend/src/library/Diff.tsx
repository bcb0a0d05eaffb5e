import { Text } from "@mantine/core";
import type { JsonObject } from "../documents/json";
import { differences } from "./differences";
import classes from "./library.module.css";

export function Diff({ before, after }: { before: JsonObject; after: JsonObject }) {
  const groups = differences(before, after);
  if (groups.length === 0) return <Text c="dimmed">Nothing differs.</Text>;
  return (
    <ul className={classes.diff} aria-label="Differences">
      {groups.map(({ noun, name, change, lines }) => (
        <li key={`${noun}/${name}`} data-change={change}>
          {noun && (
            <p>
              <span>{noun}</span> <b>{name}</b> {change !== "changed" && <em>{change}</em>}
            </p>
          )}
          <dl>
            {lines.map(({ field, before, after }) => (
              <div key={field}>
                <dt>{field}</dt>
                <dd>
                  {before !== undefined && <del>{before || "empty"}</del>}
                  {before !== undefined && after !== undefined && " → "}
                  {after !== undefined && <ins>{after || "empty"}</ins>}
                </dd>
              </div>
            ))}
          </dl>
        </li>
      ))}
    </ul>
  );
}
