import { Button } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { use, useEffect, useEffectEvent } from "react";
import { useShown } from "../app/context";
import { DockPane } from "../app/Dock";
import { Placeholder } from "../app/Placeholder";
import { useSought } from "../app/reveal";
import { Slot } from "../app/slots";
import { AddParts } from "../cells/AddParts";
import { useUploads } from "../cells/uploading";
import { ProblemsContext } from "../documents/checking";
import { contentNow, type Editable, rewrite } from "../documents/editable";
import { listAt, type Path } from "../documents/json";
import { problemKey } from "../documents/problems";
import { freeName, storeNew } from "../documents/storing";
import { namesIn } from "../frames/tree";
import { useRun } from "../runs/queries";
import { RunSummary } from "../runs/RunSummary";
import { DocumentTextPane } from "../text/TextPane";
import { BenchContext, select, selectOperation, useBench, useNewBench } from "./bench";
import { Dragging } from "./dragging";
import { Exploded } from "./Exploded";
import { Graph } from "./Graph";
import classes from "./graph.module.css";
import { OperationPanel } from "./OperationPanel";
import { Overview } from "./Overview";
import { PartPanel } from "./PartPanel";
import { Parts } from "./Parts";
import { PlanBar } from "./PlanBar";
import { makePlan, wasPlanned } from "./plan";
import { Timeline } from "./Timeline";

const PANE = { name: "assembly", title: "Graph", share: 54 };

export default function AssemblyEditor() {
  const { task, cell, assembly } = useShown().open;
  if (cell?.document && assembly?.document) {
    return <Editor key={assembly.id.name} cell={cell.document} assembly={assembly.document} />;
  }
  const error = cell?.error ?? assembly?.error;
  return (
    <>
      <DockPane {...PANE}>
        {cell?.document && (!assembly || assembly.error) ? (
          <Invitation task={task} cell={cell.document} reason={error?.message} />
        ) : (
          <Placeholder loading={!error} title={error?.message ?? "Loading"} />
        )}
      </DockPane>
      <Slot name="inspector">
        <Placeholder title="No assembly is open">Its steps and its plan show here.</Placeholder>
      </Slot>
    </>
  );
}

/** Gives a task an assembly, with a step for each mate that its cell has. */
function Invitation({ task, cell, reason }: { task: Editable; cell: Editable; reason: string | undefined }) {
  const creation = useMutation({
    async mutationFn() {
      const name = await freeName("assembly", task.id.name);
      const operations = namesIn(cell.content, "mates").map((mate) => ({ name: mate, mate }));
      await storeNew([{ format: 1, kind: "assembly", name, cell: cell.id.name, operations }]);
      rewrite(task.id, { ...contentNow(task.id), assembly: name });
    },
  });
  return (
    <Placeholder
      title="This task has no assembly"
      action={
        <Button loading={creation.isPending} onClick={() => creation.mutate()}>
          Draw the assembly
        </Button>
      }
    >
      {creation.error?.message ?? reason ?? "Say which part goes into which, and Snugfit plans the task from that."}
    </Placeholder>
  );
}

function Editor({ cell, assembly }: { cell: Editable; assembly: Editable }) {
  const { open, live } = useShown();
  const bench = useNewBench(cell, assembly);
  const { ids, tree, selected } = bench;
  const uploads = useUploads();
  const problems = [...use(ProblemsContext), ...bench.problems];

  function selectHolder([key, index]: Path) {
    const holder = key === "operations" ? tree.operations[Number(index)] : undefined;
    if (holder) selectOperation(holder);
    else select();
  }
  const sought = useSought();
  const answer = useEffectEvent(selectHolder);
  useEffect(() => void (sought?.id.kind === "assembly" && answer(sought.path)), [sought]);

  // A task does not keep the reasons for its steps, so they are asked for once. The task stays as it is.
  const explain = useEffectEvent(() => {
    const isPlanned = tree.operations.length > 0 && listAt(open.task.content, "steps").length > 0;
    if (isPlanned && !live && !wasPlanned(assembly.id)) void makePlan(ids, false);
  });
  useEffect(() => explain(), []);

  return (
    <BenchContext value={bench}>
      <ProblemsContext value={[...new Map(problems.map((problem) => [problemKey(problem), problem])).values()]}>
        <Dragging>
          <Slot name="sidebar">
            <Parts onFiles={(files) => files.map(uploads.add)} />
          </Slot>
          <DockPane {...PANE}>
            <GraphPane />
          </DockPane>
          <Slot name="inspector">
            <PlanBar />
            {selected.operation ? (
              <OperationPanel operation={selected.operation} />
            ) : selected.part ? (
              <PartPanel key={selected.part} part={selected.part} />
            ) : (
              <Overview />
            )}
          </Slot>
        </Dragging>
        <DocumentTextPane
          document={assembly}
          selected={selected.operation && ["operations", selected.operation.index]}
          onCursor={selectHolder}
        />
        <AddParts cell={cell} uploads={uploads} apart />
        <Exploded />
      </ProblemsContext>
    </BenchContext>
  );
}

function GraphPane() {
  const { tree, plan, joining } = useBench();
  const run = useRun(useShown().run?.id);
  const hint = joining
    ? `Finding how ${joining[0][0]} goes into ${joining[1].at(-1)}…`
    : tree.spare.length > 0 && "Drag a part or a sub-assembly onto what it goes into.";
  return (
    <>
      {run.data && <RunSummary run={run} hasErrors={false} />}
      {tree.pieces.length + tree.spare.length > 0 ? (
        <Graph />
      ) : (
        <Placeholder title="The cell has no parts yet">Drop their CAD files on the page.</Placeholder>
      )}
      {hint && (!plan || joining) && (
        <p className={classes.hint} role="status">
          {hint}
        </p>
      )}
      {plan && plan.steps.length > 0 && <Timeline plan={plan} />}
    </>
  );
}
