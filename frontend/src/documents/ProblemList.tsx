import { IconAlertCircleFilled, IconAlertTriangleFilled } from "@tabler/icons-react";
import type { Problem } from "../api/types";
import { describePath } from "./changes";
import classes from "./documents.module.css";
import type { DocumentId } from "./drafts";
import type { Editable } from "./editable";
import type { Path } from "./json";
import { isAbout, isError, problemKey } from "./problems";

interface Props {
  label?: string;
  problems: readonly Problem[];
  documents: Editable[];
  onChoose: (id: DocumentId, path: Path) => void;
}

/** Every problem, also those whose field is out of sight or in a document that is not open. */
export function ProblemList({ label = "Problems", problems, documents, onChoose }: Props) {
  if (problems.length === 0) return null;
  return (
    <ul className={classes.problems} aria-label={label} aria-live="polite">
      {problems.map((problem) => {
        const open = documents.find(({ id }) => isAbout(problem, id));
        const Icon = isError(problem) ? IconAlertCircleFilled : IconAlertTriangleFilled;
        const place = [
          `${problem.kind ?? ""} ${problem.document ?? ""}`.trim(),
          describePath(open?.content, problem.path),
        ];
        return (
          <li key={problemKey(problem)}>
            <button type="button" disabled={!open} onClick={() => open && onChoose(open.id, problem.path)}>
              <Icon
                size={15}
                color={isError(problem) ? "var(--error)" : "var(--warning)"}
                aria-label={problem.severity}
              />
              <span>
                {problem.message}
                <small>{place.filter(Boolean).join(" › ")}</small>
              </span>
            </button>
          </li>
        );
      })}
    </ul>
  );
}
