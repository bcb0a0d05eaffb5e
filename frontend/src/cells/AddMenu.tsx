import { Button, FileButton, Menu } from "@mantine/core";
import { IconBox, IconClipboard, IconHandGrab, IconPlus, IconReplace, IconUpload } from "@tabler/icons-react";
import { useRef } from "react";
import { useCommands } from "./commands";
import { CAD_SUFFIXES } from "./uploading";

export function AddMenu({ onFiles }: { onFiles: (files: File[]) => void }) {
  const commands = useCommands();
  const reset = useRef<() => void>(null);
  function take(files: File[]) {
    onFiles(files);
    reset.current?.();
  }
  return (
    <FileButton multiple accept={CAD_SUFFIXES.join(",")} resetRef={reset} onChange={take}>
      {({ onClick }) => (
        <Menu withInitialFocusPlaceholder={false} position="bottom-start" shadow="md">
          <Menu.Target>
            <Button
              size="compact-xs"
              variant="light"
              leftSection={<IconPlus size={13} />}
              styles={{ section: { marginRight: 4 } }}
              aria-label="Add to the cell"
              loading={commands.isBusy}
            >
              Add
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Item leftSection={<IconUpload size={14} />} onClick={onClick}>
              Parts from CAD files
            </Menu.Item>
            <Menu.Item leftSection={<IconBox size={14} />} onClick={commands.addBox}>
              Box
            </Menu.Item>
            {commands.bareArms.map((arm) => (
              <Menu.Item key={arm} leftSection={<IconHandGrab size={14} />} onClick={() => commands.addTool(arm)}>
                Gripper on the arm {arm}
              </Menu.Item>
            ))}
            {commands.arms
              .filter((arm) => !commands.bareArms.includes(arm))
              .map((arm) => (
                <Menu.Item key={arm} leftSection={<IconReplace size={14} />} onClick={() => commands.addSpareTool(arm)}>
                  Tool to change to{commands.arms.length > 1 && `, for the arm ${arm}`}
                </Menu.Item>
              ))}
            <PasteItem />
          </Menu.Dropdown>
        </Menu>
      )}
    </FileButton>
  );
}

/** It is drawn anew each time that the menu opens, and so sees what was copied last. */
function PasteItem() {
  const { canPaste, paste } = useCommands();
  return (
    canPaste() && (
      <Menu.Item leftSection={<IconClipboard size={14} />} onClick={paste}>
        Paste
      </Menu.Item>
    )
  );
}
