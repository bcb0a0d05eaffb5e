/** What the lines of a card are made of. */

import type { ReactNode } from "react";
import { Fields } from "../../documents/Field";
import { getIn, type Path, textAt } from "../../documents/json";
import type { FieldType } from "../../documents/typed";
import { ConditionField } from "../inputs/ConditionField";
import { drop, Remove } from "../inputs/controls";
import { type At, Value } from "../inputs/Value";
import { inWords } from "../laws";
import classes from "./rows.module.css";

/** `path` is that of the key which the row shows. */
export type RowProps = At;

export const below = ({ document, path }: At, ...keys: Path): At => ({ document, path: [...path, ...keys] });
export const beside = ({ document, path }: At, key: string): At => ({ document, path: [...path.slice(0, -1), key] });
export const read = ({ document, path }: At, ...keys: Path) => getIn(document.content, [...path, ...keys]) ?? undefined;

interface Props {
  title: ReactNode;
  /** What the row's cross removes, and what to call that. */
  removes?: [At, string];
  children: ReactNode;
}

export function Row({ title, removes, children }: Props) {
  return (
    <div className={classes.row}>
      <div className={classes.title}>{title}</div>
      <div className={classes.value}>{children}</div>
      {removes && <Remove what={removes[1]} onClick={() => drop(removes[0])} />}
    </div>
  );
}

/** Words and the field that they lead up to, which stay together when a line wraps. */
export function Clause({ children }: { children: ReactNode }) {
  return <span className={classes.clause}>{children}</span>;
}

/** A value that may be left out. Its cross removes it, and so does leaving it empty. */
export function Setting({ words, label, unit, ...at }: At & { words: ReactNode; label: string; unit?: string }) {
  const dropIfEmpty = () => textAt(at.document.content, ...at.path) === "" && drop(at);
  return (
    <Clause>
      {words}
      <Value {...at} label={label} unit={unit} onLeave={dropIfEmpty} />
      <Remove what={label} onClick={() => drop(at)} />
    </Clause>
  );
}

export function AxisBadge({ name }: { name: string }) {
  return (
    <b className={classes.axis} data-axis={name.at(-1)}>
      {name}
    </b>
  );
}

/** A key that has no row of its own, with a field for whatever is in it. */
export function PlainRow({ type, ...at }: RowProps & { type?: FieldType }) {
  const words = inWords(String(at.path.at(-1)));
  return (
    <Row title={words.charAt(0).toUpperCase() + words.slice(1)} removes={[at, words]}>
      <Fields {...at} label={words} type={type} />
    </Row>
  );
}

/** The title of each, and what applies without it. */
const CONDITIONS: Record<string, [string, string]> = {
  requires: ["Only if", "always"],
  interrupt: ["Fail if", "never"],
  until: ["Until", "arrived"],
  expect: ["Expect", "anything"],
};

export function ConditionRow(at: RowProps) {
  const key = String(at.path.at(-1));
  const [title, otherwise = ""] = CONDITIONS[key] ?? [];
  return (
    <Row title={title} removes={read(at) === undefined ? undefined : [at, key]}>
      <ConditionField {...at} label={key} placeholder={otherwise} optional={key === "until"} />
    </Row>
  );
}
