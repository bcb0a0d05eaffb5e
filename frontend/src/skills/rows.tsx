/** The lines of an action's card. Each key of an action has one renderer here; an unknown key gets a plain one. */

import { IconChevronDown, IconChevronUp } from "@tabler/icons-react";
import { type ComponentType, type ReactNode, useState } from "react";
import type { Editable } from "../documents/editable";
import { Field, Fields } from "../documents/Field";
import { entriesAt, getIn, isObject, type Path } from "../documents/json";
import { describeLaws, inWords } from "./laws";
import classes from "./skills.module.css";

export interface RowProps {
  document: Editable;
  /** That of the key which the row shows. */
  path: Path;
}

function Row({ title, children }: { title: ReactNode; children: ReactNode }) {
  return (
    <div className={classes.row}>
      <div className={classes.rowTitle}>{title}</div>
      <div className={classes.value}>{children}</div>
    </div>
  );
}

/** Words and the field that they lead up to, which stay together when a line wraps. */
function Clause({ children }: { children: ReactNode }) {
  return <span className={classes.clause}>{children}</span>;
}

function Laws({ document, path }: RowProps) {
  return (
    <div className={classes.laws}>
      {describeLaws(getIn(document.content, path)).map(({ axes, kind, clauses }) => {
        const [axis = ""] = axes;
        return (
          <div key={axis} className={classes.law} data-kind={kind}>
            {axes.map((name) => (
              <b key={name} className={classes.axis} data-axis={name.at(-1)}>
                {name}
              </b>
            ))}
            <div className={classes.value}>
              {clauses.map(({ words, key }) => (
                <Clause key={key ?? words}>
                  <span>{words}</span>
                  {key && <Fields document={document} path={[...path, axis, key]} label={`${axis} ${inWords(key)}`} />}
                </Clause>
              ))}
            </div>
          </div>
        );
      })}
    </div>
  );
}

const SIDES: Record<string, string> = { min: "at least", max: "at most" };

function Bounds({ document, path }: RowProps) {
  return entriesAt(document.content, ...path).map(([signal, bound]) => (
    <Row key={signal} title={`Keep ${signal}`}>
      {entriesAt(bound).map(([key]) => (
        <Clause key={key}>
          {SIDES[key] ?? inWords(key)}
          <Fields document={document} path={[...path, signal, key]} label={`${signal} ${inWords(key)}`} />
        </Clause>
      ))}
    </Row>
  ));
}

function Until({ document, path }: RowProps) {
  return (
    <Row title="Until">
      <Fields document={document} path={path} label="until" type="optional" placeholder="its moves arrive" />
    </Row>
  );
}

const LIMITS = ["time", "travel", "turn", "force", "torque"];

function Limits({ document, path }: RowProps) {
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

function Recovery(props: RowProps) {
  const { document, path } = props;
  const recovery = getIn(document.content, path);
  if (!isObject(recovery) || Object.keys(recovery).some((key) => key !== "go_to" && key !== "retries")) {
    return <PlainRow {...props} />;
  }
  return (
    <Row title="If it fails">
      <Clause>
        go to
        <Field document={document} path={[...path, "go_to"]} label="on failure go to" type="name" />
      </Clause>
      <Clause>
        retries
        <Field document={document} path={[...path, "retries"]} label="retries" type="optional" placeholder="default" />
      </Clause>
    </Row>
  );
}

function Next({ document, path }: RowProps) {
  return (
    <Row title="Then">
      go to
      <Fields document={document} path={path} label="next" type="name" />
    </Row>
  );
}

export function PlainRow({ document, path }: RowProps) {
  const words = inWords(String(path.at(-1)));
  return (
    <Row title={words.charAt(0).toUpperCase() + words.slice(1)}>
      <Fields document={document} path={path} label={words} />
    </Row>
  );
}

/** In the order of a card. A row that is `implied` says something about a motion even where its key is left out. */
export const ROWS: ReadonlyMap<string, { Row: ComponentType<RowProps>; implied?: boolean }> = new Map([
  ["axes", { Row: Laws, implied: true }],
  ["bounds", { Row: Bounds }],
  ["until", { Row: Until, implied: true }],
  ["expect", { Row: PlainRow }],
  ["remember", { Row: PlainRow }],
  ["within", { Row: Limits, implied: true }],
  ["on_failure", { Row: Recovery }],
  ["next", { Row: Next }],
]);
