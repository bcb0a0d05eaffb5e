/** What an action must stay within. */

import { IconChevronDown, IconChevronUp } from "@tabler/icons-react";
import { useState } from "react";
import { Field, Fields } from "../../documents/Field";
import { entriesAt, listAt, type Path, textAt } from "../../documents/json";
import { inWords } from "../laws";
import classes from "../skills.module.css";
import { Clause, Row, type RowProps } from "./Row";

const LIMITS = ["time", "travel", "turn", "force", "torque"];

export function Limits({ document, path }: RowProps) {
  const [showAll, setShowAll] = useState(false);
  const written = [document.base.content, document.content].flatMap((version) =>
    entriesAt(version, ...path).map(([key]) => key),
  );
  const shown = [...new Set([...LIMITS, ...written])].filter((key) => showAll || written.includes(key));
  const title = (
    <button
      type="button"
      className={classes.more}
      title="Show all limits"
      aria-expanded={showAll}
      onClick={() => setShowAll(!showAll)}
    >
      Limits {showAll ? <IconChevronUp size={12} /> : <IconChevronDown size={12} />}
    </button>
  );
  return (
    <Row title={title}>
      {shown.map((key) => (
        <Clause key={key}>
          {inWords(key)}
          <Fields
            document={document}
            path={[...path, key]}
            label={`${key} limit`}
            type="optional"
            placeholder="default"
          />
        </Clause>
      ))}
      {shown.length === 0 && "the defaults"}
    </Row>
  );
}

/** A column for each signal: the points of the path, then how far it may be off. */
export function Tube({ document, path }: RowProps) {
  const along = textAt(document.content, ...path, "along");
  const supervised = entriesAt(document.content, ...path, "tolerance").map(([signal]) => signal);
  const signals = [...new Set([along, ...supervised])].filter(Boolean);
  const cell = (at: Path, label: string) => (
    <div className={classes.value}>
      <Field document={document} path={[...path, ...at]} label={label} />
    </div>
  );
  return (
    <Row title="Tube">
      <table className={classes.tube} aria-label="Tube">
        <thead>
          <tr>
            <td />
            {signals.map((signal) => (
              <th key={signal} scope="col">
                {signal === along ? `along ${signal}` : signal}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...listAt(document.content, ...path, "points").keys()].map((index) => (
            <tr key={index}>
              <th scope="row">{index + 1}</th>
              {signals.map((signal) => (
                <td key={signal}>{cell(["points", index, signal], `tube point ${index + 1} ${signal}`)}</td>
              ))}
            </tr>
          ))}
          <tr>
            <th scope="row">±</th>
            {signals.map((signal) => (
              <td key={signal}>
                {supervised.includes(signal) && cell(["tolerance", signal], `tube tolerance ${signal}`)}
              </td>
            ))}
          </tr>
        </tbody>
      </table>
    </Row>
  );
}
