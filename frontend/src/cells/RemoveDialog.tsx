import { Button, Group, List, Text } from "@mantine/core";
import { useShown } from "../app/context";
import { Dialog } from "../app/Dialog";
import type { Editable } from "../documents/editable";
import { textAt } from "../documents/json";
import { useCommands } from "./commands";
import { type Item, removal, WORDS } from "./items";
import { usersOf } from "./users";

function Named({ title, items }: { title: string; items: string[] }) {
  if (items.length === 0) return null;
  return (
    <>
      <Text>{title}</Text>
      <List size="sm" mt={2} mb="sm">
        {items.map((item) => (
          <List.Item key={item}>{item}</List.Item>
        ))}
      </List>
    </>
  );
}

export function RemoveDialog({ cell, item }: { cell: Editable; item: Item }) {
  const { open } = useShown();
  const { remove, spare } = useCommands();
  const { names, also } = removal(cell.content, item);
  return (
    <Dialog title={`Delete the ${WORDS[item.list]} ${item.name}?`} onClose={spare}>
      <Named title="These go with it:" items={also} />
      <Named title="These use it, and will need another frame:" items={usersOf(open, names)} />
      <Text size="xs" c="dimmed">
        It also goes from any other task in the cell {textAt(cell.content, "name")}. Undo brings it all back.
      </Text>
      <Group justify="end" gap={8} mt="md">
        <Button size="xs" variant="default" onClick={spare}>
          Cancel
        </Button>
        <Button size="xs" color="red.9" data-autofocus onClick={() => remove(item)}>
          Delete
        </Button>
      </Group>
    </Dialog>
  );
}
