import { Textarea } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { showView } from "../app/views";
import { addressOf } from "../documents/drafts";
import { edit } from "../documents/editable";
import { type Path, textAt } from "../documents/json";
import { listQuery } from "../documents/stored";
import { ExportMenu } from "../exchange/ExportMenu";
import { useBoard } from "./board";
import classes from "./inspector.module.css";
import { Messages } from "./Parameters";

export function Row({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className={classes.row}>
      <span>{title}</span>
      <div className={classes.value}>{children}</div>
    </div>
  );
}

function Choice({ label, path, options }: { label: string; path: Path; options: string[] }) {
  const { task } = useBoard();
  const value = textAt(task.content, ...path) || (options[0] ?? "");
  return (
    <select
      aria-label={label}
      data-field={addressOf(task.id, path)}
      value={value}
      onChange={({ target }) => edit(task, path, target.value)}
    >
      {[...new Set([...options, value])].map((name) => (
        <option key={name}>{name}</option>
      ))}
    </select>
  );
}

export function StoredChoice({ kind, ...props }: { kind: "cell" | "skill"; label: string; path: Path }) {
  return <Choice {...props} options={useQuery(listQuery(kind)).data?.map(({ name }) => name) ?? []} />;
}

export function TaskPanel() {
  const { task } = useBoard();
  return (
    <section className={classes.task} aria-label="Task">
      <Textarea
        size="xs"
        autosize
        maxRows={4}
        aria-label="Description of the task"
        placeholder="Say what this task does"
        data-field={addressOf(task.id, ["description"])}
        value={textAt(task.content, "description")}
        onChange={({ target }) => edit(task, ["description"], target.value || undefined)}
      />
      <div className={classes.value}>
        Cell <StoredChoice kind="cell" label="Cell" path={["cell"]} />
        Solver <Choice label="solver" path={["solver"]} options={["daqp", "osqp"]} />
        <span className={classes.end}>
          <ExportMenu document={task} />
        </span>
        <Messages path={["cell"]} depth={0} />
      </div>
      {textAt(task.content, "assembly") && (
        <p className={classes.note}>
          Planned from the assembly{" "}
          <button type="button" className={classes.link} onClick={() => showView("assembly")}>
            {textAt(task.content, "assembly")}
          </button>
          . Planning again replaces these steps.
        </p>
      )}
    </section>
  );
}
