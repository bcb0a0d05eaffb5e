import { Loader, VisuallyHidden } from "@mantine/core";
import { IconAlertTriangleFilled, IconCircleCheckFilled, IconPinFilled } from "@tabler/icons-react";
import { Handle, type Node, type NodeProps, Position } from "@xyflow/react";
import { use } from "react";
import { ProblemsContext } from "../documents/checking";
import { problemsAt } from "../documents/problems";
import { ProblemMark } from "../graph/StateNode";
import { selectPiece, useBench } from "./bench";
import { useDragAndDrop } from "./dragging";
import classes from "./graph.module.css";
import { answerKey } from "./keys";
import { Thumbnail } from "./Thumbnail";
import type { Piece } from "./tree";
import { describe, doing } from "./words";

export type PieceNodeType = Node<{ piece: Piece; isSpare: boolean; onFocus: (id: string) => void }>;

export function PieceNode({ data: { piece, isSpare, onFocus } }: NodeProps<PieceNodeType>) {
  const bench = useBench();
  const { id, name, parts, operation, isFixture } = piece;
  const handling = useDragAndDrop(id, { name, parts, piece });
  const all = use(ProblemsContext);
  const problems = operation ? problemsAt(all, bench.assembly.id, ["operations", operation.index]) : [];
  const reason = isSpare ? bench.leftOutFor(name) : undefined;
  const steps = operation ? bench.stepsOf(name) : [];
  const ran = bench.statusOf(steps);
  const status = ran === "done" && operation && bench.faultOf(operation) ? "failed" : ran;
  const lacksSkill = !!operation && !!bench.plan?.drafts.some((draft) => draft.operation === name);
  const about = operation ? describe(operation) : reason && `Left out. ${reason}`;
  return (
    <>
      <button
        {...handling}
        type="button"
        className={`nopan ${classes.piece}`}
        aria-pressed={bench.isSelected(piece)}
        aria-current={status === "active" ? "step" : undefined}
        title={about ? `${name}: ${about}` : name}
        data-rove={operation ? name : ""}
        data-kind={operation ? "operation" : isFixture ? "fixture" : isSpare ? "spare" : "part"}
        data-status={lacksSkill ? "failed" : status}
        onClick={() => selectPiece(piece)}
        onFocus={({ target }) => target.matches(":focus-visible") && onFocus(id)}
        onKeyDown={(event) => answerKey(bench, operation, event)}
      >
        <VisuallyHidden>{operation ? "Step" : isFixture ? "Fixture" : "Part"}</VisuallyHidden>
        {operation && <i>{operation.index + 1}</i>}
        <Thumbnail piece={piece} width={operation ? 112 : 80} height={operation ? 56 : 44} />
        <b>{name}</b>
        {operation && (
          <small>
            {steps.some(({ chosen_by }) => chosen_by === "user") && <IconPinFilled size={10} />}
            <span>{lacksSkill ? "no skill suits" : doing(operation, steps)}</span>
          </small>
        )}
        {about && <VisuallyHidden>{about}</VisuallyHidden>}
        <span className={classes.marks}>
          {!operation && bench.joining?.some((side) => side.includes(name)) && <Loader size={14} />}
          <ProblemMark problems={problems} />
          {status === "done" && <IconCircleCheckFilled size={16} color="var(--good)" role="img" aria-label="done" />}
          {status === "failed" && (
            <IconAlertTriangleFilled size={15} color="var(--bad)" role="img" aria-label="failed" />
          )}
          {reason && <IconAlertTriangleFilled size={15} color="var(--warning)" />}
        </span>
      </button>
      <Handle id="main" type="target" position={Position.Left} />
      <Handle id="side" type="target" position={Position.Top} />
      <Handle id="main" type="source" position={Position.Right} />
      <Handle id="side" type="source" position={Position.Bottom} />
    </>
  );
}
