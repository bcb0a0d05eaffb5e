/** The rows that the Cell view's panels are made of. */

import { ActionIcon, Button, Tooltip } from "@mantine/core";
import { IconX } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { addressOf } from "../documents/drafts";
import { type Editable, edit } from "../documents/editable";
import { Field } from "../documents/Field";
import { type Path, textAt } from "../documents/json";
import classes from "./cells.module.css";

export function Section({
  title,
  note,
  action,
  children,
}: {
  title: string;
  note?: string;
  action?: ReactNode;
  children?: ReactNode;
}) {
  return (
    <section className={classes.section} aria-label={title}>
      <header>
        <h3>{title}</h3>
        {action}
      </header>
      {note && <p className={classes.note}>{note}</p>}
      {children}
    </section>
  );
}

export function Row({ label, hint, children }: { label: string; hint?: string; children: ReactNode }) {
  return (
    <div className={classes.row}>
      <span title={hint}>{label}</span>
      <div>{children}</div>
    </div>
  );
}

export interface Bound {
  cell: Editable;
  path: Path;
  label: string;
}

/** An optional value. `usual` is what applies while it is empty. */
export function Value({ cell, path, label, usual }: Bound & { usual: string }) {
  return <Field boxed type="optional" document={cell} path={path} label={label} placeholder={usual} />;
}

export function ValueRow({ hint, ...props }: Bound & { usual: string; hint?: string }) {
  return (
    <Row label={props.label} hint={hint}>
      <Value {...props} />
    </Row>
  );
}

interface SelectProps {
  label: string;
  value: string;
  /** The words for each value. */
  options: [string, string][];
  field?: string;
  onChange: (value: string) => void;
}

export function Select({ label, value, options, field, onChange }: SelectProps) {
  const all = options.some(([option]) => option === value) ? options : [[value, value], ...options];
  return (
    <select
      className={classes.select}
      aria-label={label}
      data-field={field}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    >
      {all.map(([option, words]) => (
        <option key={option} value={option}>
          {words}
        </option>
      ))}
    </select>
  );
}

/** The first option applies where the document says nothing. The empty one takes the key away. */
export function SelectRow({ cell, path, label, options }: Bound & Pick<SelectProps, "options">) {
  return (
    <Row label={label}>
      <Select
        label={label}
        options={options}
        field={addressOf(cell.id, path)}
        value={textAt(cell.content, ...path) || (options[0]?.[0] ?? "")}
        onChange={(value) => edit(cell, path, value || undefined)}
      />
    </Row>
  );
}

export const named = (names: readonly string[]) => names.map((name): [string, string] => [name, name]);

export function TextButton({ onClick, children }: { onClick: () => void; children: string }) {
  return (
    <Button size="compact-xs" variant="subtle" c="var(--accent)" onClick={onClick}>
      {children}
    </Button>
  );
}

export function RemoveButton({ label, onClick }: { label: string; onClick: () => void }) {
  return (
    <Tooltip label={label}>
      <ActionIcon size={20} variant="subtle" color="gray" ml="auto" aria-label={label} onClick={onClick}>
        <IconX size={13} />
      </ActionIcon>
    </Tooltip>
  );
}
