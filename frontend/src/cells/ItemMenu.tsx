import { Menu } from "@mantine/core";
import { IconClipboard, IconCopy, IconCopyPlus, IconPencil, IconTrash, IconZoomScan } from "@tabler/icons-react";
import { lookAt } from "../viewer/looking";
import { useCommands } from "./commands";
import { type Item, selectionOf } from "./items";
import { select } from "./selection";

const keys = (text: string) => <kbd style={{ font: "inherit", color: "var(--quiet)" }}>{text}</kbd>;

/** The entries of an item's menu. */
export function ItemMenu({ item }: { item: Item }) {
  const commands = useCommands();
  function rename() {
    select(selectionOf(item));
    commands.setRenaming(true);
  }
  return (
    <>
      {item.list !== "mates" && (
        <Menu.Item
          leftSection={<IconZoomScan size={14} />}
          rightSection={keys("F")}
          onClick={() => lookAt([item.name])}
        >
          Zoom to it
        </Menu.Item>
      )}
      <Menu.Item leftSection={<IconPencil size={14} />} rightSection={keys("F2")} onClick={rename}>
        Rename
      </Menu.Item>
      {commands.canCopy(item) && (
        <>
          <Menu.Item
            leftSection={<IconCopyPlus size={14} />}
            rightSection={keys("Ctrl+D")}
            onClick={() => commands.duplicate(item)}
          >
            Duplicate
          </Menu.Item>
          <Menu.Item
            leftSection={<IconCopy size={14} />}
            rightSection={keys("Ctrl+C")}
            onClick={() => commands.copy(item)}
          >
            Copy
          </Menu.Item>
        </>
      )}
      {commands.canPaste() && (
        <Menu.Item leftSection={<IconClipboard size={14} />} rightSection={keys("Ctrl+V")} onClick={commands.paste}>
          Paste
        </Menu.Item>
      )}
      {commands.canRemove(item) && (
        <Menu.Item
          leftSection={<IconTrash size={14} />}
          rightSection={keys("Del")}
          onClick={() => commands.askToRemove(item)}
        >
          Delete
        </Menu.Item>
      )}
    </>
  );
}
