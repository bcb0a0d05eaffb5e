/** What the lines of a card are made of. */

import type { ReactNode } from "react";
import type { Editable } from "../../documents/editable";
import { Fields } from "../../documents/Field";
import type { Path } from "../../documents/json";
import type { FieldType } from "../../documents/typed";
import { inWords } from "../laws";
import classes from "../skills.module.css";

export interface RowProps {
  document: Editable;
  /** That of the key which the row shows. */
  path: Path;
}

export function Row({ title, children }: { title: ReactNode; children: ReactNode }) {
  return (
    <div className={classes.row}>
      <div className={classes.rowTitle}>{title}</div>
      <div className={classes.value}>{children}</div>
    </div>
  );
}

/** Words and the field that they lead up to, which stay together when a line wraps. */
export function Clause({ children }: { children: ReactNode }) {
  return <span className={classes.clause}>{children}</span>;
}

export function AxisBadge({ name }: { name: string }) {
  return (
    <b className={classes.axis} data-axis={name.at(-1)}>
      {name}
    </b>
  );
}

interface Wording {
  title?: string;
  before?: string;
  after?: string;
  type?: FieldType;
  placeholder?: string;
}

export function PlainRow({ document, path, title, before, after, type, placeholder }: RowProps & Wording) {
  const words = inWords(String(path.at(-1)));
  return (
    <Row title={title ?? words.charAt(0).toUpperCase() + words.slice(1)}>
      {before}
      <Fields document={document} path={path} label={words} type={type} placeholder={placeholder} />
      {after && <span>{after}</span>}
    </Row>
  );
}

/** A row that is one value between some words. */
export const worded = (wording: Wording) => (props: RowProps) => <PlainRow {...props} {...wording} />;
