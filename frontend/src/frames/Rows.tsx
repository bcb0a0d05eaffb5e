import { TextInput } from "@mantine/core";
import { type ReactNode, use, useState } from "react";
import { ProblemsContext } from "../documents/checking";
import { addressOf } from "../documents/drafts";
import { type Editable, rewrite } from "../documents/editable";
import { getIn, type Path, setIn, textAt } from "../documents/json";
import { problemsAt } from "../documents/problems";
import classes from "./frames.module.css";

export function Row({ label, children }: { label: string; children: ReactNode }) {
  return (
    <div className={classes.row}>
      <span>{label}</span>
      <div>{children}</div>
    </div>
  );
}

/** The three values of a position or an `rpy`, which is left out of the document while all are zero. */
export function Triple({ cell, path, label }: { cell: Editable; path: Path; label: string }) {
  const problems = problemsAt(use(ProblemsContext), cell.id, path);
  const values = [0, 1, 2].map((index) => getIn(cell.content, [...path, index]) ?? 0);
  const change = (index: number, text: string) => {
    const content = setIn(cell.content, path, values.with(index, text === "" ? 0 : text));
    rewrite(cell.id, content, addressOf(cell.id, [...path, index]));
  };
  return (
    <Row label={label}>
      {["x", "y", "z"].map((axis, index) => (
        <TextInput
          key={axis}
          size="xs"
          flex="1 1 0"
          leftSection={<span className={classes.axis}>{axis}</span>}
          leftSectionWidth={18}
          styles={{ input: { paddingRight: 2 } }}
          aria-label={`${label} ${axis}`}
          data-field={addressOf(cell.id, [...path, index])}
          placeholder="0"
          value={values[index] === 0 ? "" : textAt(values, index)}
          error={problems.some((problem) => problem.path[path.length] === index)}
          onChange={({ target }) => change(index, target.value)}
        />
      ))}
    </Row>
  );
}

interface NameProps {
  cell: Editable;
  path: Path;
  name: string;
  /** What it throws is shown at the field. */
  rename: (to: string) => unknown;
}

/** The name changes on Enter or on leaving the field, as all that uses it changes too. */
export function NameRow({ cell, path, name, rename }: NameProps) {
  const [typed, setTyped] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const [isBusy, setBusy] = useState(false);

  async function commit() {
    if (typed === undefined || isBusy) return;
    setBusy(true);
    try {
      if (typed.trim() !== name) await rename(typed.trim());
      setTyped(undefined);
    } catch (error) {
      setProblem(error instanceof Error ? error.message : String(error));
    }
    setBusy(false);
  }

  return (
    <Row label="Name">
      <TextInput
        size="xs"
        flex={1}
        aria-label="Name"
        spellCheck={false}
        data-field={addressOf(cell.id, path)}
        value={typed ?? name}
        error={problem}
        readOnly={isBusy}
        onChange={({ target }) => {
          setTyped(target.value);
          setProblem(undefined);
        }}
        onBlur={commit}
        onKeyDown={(event) => event.key === "Enter" && !event.nativeEvent.isComposing && commit()}
      />
    </Row>
  );
}
