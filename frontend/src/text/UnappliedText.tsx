import { Button, Tooltip } from "@mantine/core";
import { IconAlertCircleFilled } from "@tabler/icons-react";
import { useEffect } from "react";
import { showView } from "../app/views";
import { keyOf } from "../documents/drafts";
import type { Editable } from "../documents/editable";
import { holdDeploy } from "../documents/holds";
import { useTyped } from "./typed";

/** While the text of one of these documents does not parse, this keeps Deploy back and leads to the text. */
export function UnappliedText({ documents }: { documents: Editable[] }) {
  const { texts } = useTyped();
  const id = documents.find(({ id }) => texts[keyOf(id)]?.unapplied)?.id;
  const fault = id && texts[keyOf(id)]?.unapplied;
  const reason =
    fault &&
    `The text of the ${id.kind} '${id.name}', line ${fault.line}: ${fault.message} Mend or discard it under Text.`;
  useEffect(() => {
    holdDeploy("text", reason);
    return () => holdDeploy("text", undefined);
  }, [reason]);
  if (!id) return null;
  return (
    <Tooltip label={reason}>
      <Button
        variant="default"
        size="compact-xs"
        flex="none"
        leftSection={<IconAlertCircleFilled size={14} color="var(--error)" />}
        onClick={() => showView(id.kind, { dock: "text", ...(id.kind === "skill" && { skill: id.name }) })}
      >
        Mend the text
      </Button>
    </Tooltip>
  );
}
