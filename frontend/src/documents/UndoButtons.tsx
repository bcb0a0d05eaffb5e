import { ActionIcon, Group, Tooltip } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconArrowBackUp, IconArrowForwardUp } from "@tabler/icons-react";
import { complain } from "../app/Notices";
import { redo, undo, useHistory } from "./history";

const back = () => undo().catch((error) => complain("Not undone", error));
const forward = () => redo().catch((error) => complain("Not redone", error));

/** A box whose text is no part of a document keeps the browser's own undo. */
const OWN_UNDO = "input:not([data-field], [type=radio], [type=checkbox], [readonly]), textarea:not([data-field])";

export function UndoButtons() {
  const { past, future } = useHistory();

  useWindowEvent("keydown", (event) => {
    const key = event.key.toLowerCase();
    if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y") || event.defaultPrevented) return;
    if (event.target instanceof Element && event.target.matches(OWN_UNDO)) return;
    event.preventDefault();
    void (key === "y" || event.shiftKey ? forward() : back());
  });

  const buttons = [
    { label: "Undo", keys: "Ctrl+Z", Icon: IconArrowBackUp, entries: past, act: back },
    { label: "Redo", keys: "Ctrl+Shift+Z", Icon: IconArrowForwardUp, entries: future, act: forward },
  ];
  return (
    <Group gap={0} wrap="nowrap">
      {buttons.map(({ label, keys, Icon, entries, act }) => (
        <Tooltip key={label} label={`${label} (${keys})`}>
          <ActionIcon
            variant="subtle"
            color="gray"
            bg={entries.length === 0 ? "transparent" : undefined}
            aria-label={label}
            disabled={entries.length === 0}
            onClick={act}
          >
            <Icon size={16} />
          </ActionIcon>
        </Tooltip>
      ))}
    </Group>
  );
}
