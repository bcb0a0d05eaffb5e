/** The small controls that add, choose and remove. */

import { Menu } from "@mantine/core";
import { IconPlus, IconX } from "@tabler/icons-react";
import { type ComponentProps, Fragment, use } from "react";
import { ProblemsContext } from "../../documents/checking";
import shared from "../../documents/documents.module.css";
import { addressOf } from "../../documents/drafts";
import { edit } from "../../documents/editable";
import { focusField } from "../../documents/Field";
import { type Json, setIn, textAt } from "../../documents/json";
import { isError, problemsAt } from "../../documents/problems";
import { change, without } from "../parameters";
import classes from "./inputs.module.css";
import type { At } from "./Value";

/** Also removes the list or mapping that held nothing else. */
export const drop = ({ document, path }: At) => change(document, (content) => without(content, path, path.length - 2));

/** Once the field has been drawn. */
export const focusSoon = ({ document, path }: At) => setTimeout(() => focusField(document.id, path), 30);

/** Sets a value, and puts the cursor in it. */
export function put(at: At, value: Json): void {
  change(at.document, (content) => setIn(content, at.path, value));
  focusSoon(at);
}

export function Remove({ what, onClick }: { what: string; onClick: () => void }) {
  return (
    <button
      type="button"
      className={classes.remove}
      aria-label={`Remove ${what}`}
      title={`Remove ${what}`}
      onClick={onClick}
    >
      <IconX size={11} />
    </button>
  );
}

/** With no children it is a plus sign alone. */
export function AddButton({ label, children, ...props }: ComponentProps<"button"> & { label: string }) {
  return (
    <button {...props} type="button" className={classes.add} aria-label={label} title={children ? undefined : label}>
      <IconPlus size={12} />
      {children}
    </button>
  );
}

export interface Offer {
  words: string;
  group?: string;
  take: () => void;
}

export function AddMenu({ label, offers, children }: { label: string; offers: Offer[]; children?: string }) {
  if (offers.length === 0) return null;
  return (
    <Menu position="bottom-start" shadow="md" classNames={{ dropdown: classes.menu }}>
      <Menu.Target>
        <AddButton label={label}>{children}</AddButton>
      </Menu.Target>
      <Menu.Dropdown>
        {offers.map(({ words, group, take }, index) => (
          <Fragment key={words}>
            {group !== offers[index - 1]?.group && <Menu.Label>{group}</Menu.Label>}
            <Menu.Item onClick={take}>{words.charAt(0).toUpperCase() + words.slice(1)}</Menu.Item>
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

export interface Option {
  value: string;
  words?: string;
  group?: string;
}

interface SelectProps {
  label: string;
  value: string;
  options: (Option | string)[];
  onChoose: (value: string) => void;
  /** The field whose problems it shows. */
  at?: At;
  strong?: boolean;
}

/** As wide as what is chosen. A value that is not among the options is still shown. */
export function Select({ label, value, onChoose, at, strong, ...props }: SelectProps) {
  const checked = use(ProblemsContext);
  const problems = at ? problemsAt(checked, at.document.id, at.path) : [];
  const given = props.options.map((option): Option => (typeof option === "string" ? { value: option } : option));
  const options = given.some((option) => option.value === value) ? given : [{ value }, ...given];
  const listed = (group: string | undefined) =>
    options
      .filter((option) => option.group === group)
      .map((option) => (
        <option key={option.value} value={option.value}>
          {option.words ?? (option.value || "choose…")}
        </option>
      ));
  return (
    <select
      className={`${shared.choice} ${classes.select}`}
      aria-label={label}
      data-strong={strong || undefined}
      data-field={at && addressOf(at.document.id, at.path)}
      data-state={problems.some(isError) ? "error" : problems.length ? "warning" : undefined}
      value={value}
      onChange={({ target }) => onChoose(target.value)}
    >
      {[...new Set(options.map(({ group }) => group))].map((group) =>
        group === undefined ? (
          listed(group)
        ) : (
          <optgroup key={group} label={group}>
            {listed(group)}
          </optgroup>
        ),
      )}
    </select>
  );
}

/** A name at one path of a document. The option "" removes it. */
export function Choose({ label, options, ...at }: At & Pick<SelectProps, "label" | "options">) {
  const value = textAt(at.document.content, ...at.path);
  const onChoose = (name: string) => edit(at.document, at.path, name || undefined);
  return <Select {...{ label, options, at, value, onChoose }} />;
}
