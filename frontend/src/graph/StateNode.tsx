import { IconAlertCircleFilled, IconAlertTriangleFilled, IconPlayerPlayFilled } from "@tabler/icons-react";
import { Handle, type Node, type NodeProps, Position } from "@xyflow/react";
import type { Problem } from "../api/types";
import { isError } from "../documents/problems";
import { BreakpointToggle } from "../runs/BreakpointToggle";
import type { ActionStatus } from "../skills/status";
import { useEditing } from "./editing";
import classes from "./graph.module.css";
import type { State } from "./machine";

export type StateNodeType = Node<{
  state: State;
  chosen: boolean;
  problems: Problem[];
  status: ActionStatus | undefined;
  entries: number;
}>;

export function ProblemMark({ problems }: { problems: Problem[] }) {
  if (problems.length === 0) return null;
  const [Icon, colour] = problems.some(isError)
    ? [IconAlertCircleFilled, "var(--error)"]
    : [IconAlertTriangleFilled, "var(--warning)"];
  const label = problems.map(({ message }) => message).join(" ");
  return <Icon className={classes.problem} size={15} color={colour} role="img" aria-label={label} title={label} />;
}

export function StateNode({ data: { state, chosen, problems, status, entries } }: NodeProps<StateNodeType>) {
  const { skill, isTarget } = useEditing();
  const { name, kind, path, summary } = state;
  const isWork = kind === "actions";
  return (
    <div className={classes.state} data-kind={kind} data-status={status} data-chosen={chosen || undefined}>
      {isWork && path?.[1] === 0 && (
        <span className={classes.start}>
          <IconPlayerPlayFilled size={8} aria-hidden /> start
        </span>
      )}
      <span className={classes.words} title={`${name}\n${summary}`}>
        <b>{name}</b>
        <small>{summary}</small>
      </span>
      {path && kind !== "outcomes" && <BreakpointToggle skill={skill.id.name} action={name} />}
      <span className={classes.marks}>
        {entries > 1 && <span title={`Entered ${entries} times`}>{entries}×</span>}
        <ProblemMark problems={problems} />
      </span>
      <Handle
        type="target"
        position={Position.Left}
        className={classes.inlet}
        isConnectable={isTarget(name)}
        isConnectableStart={false}
      />
      <Handle
        id="next"
        type="source"
        position={Position.Right}
        className={classes.outlet}
        isConnectable={isWork}
        title="Drag to the state that comes next"
      />
      {isWork && (
        <Handle
          id="recovery"
          type="source"
          position={Position.Bottom}
          className={classes.outlet}
          title="Drag to the state that recovers from a failure"
        />
      )}
    </div>
  );
}
