import { Button, Group, Popover, Stack, Text } from "@mantine/core";
import { IconArrowBackUp, IconCheck, IconChevronDown, IconPointFilled } from "@tabler/icons-react";
import { Needs } from "../team/Needs";
import { ChangeList } from "./ChangeList";
import { changesBetween } from "./changes";
import { keyOf } from "./drafts";
import { type Editable, rewrite } from "./editable";

interface Props {
  documents: Editable[];
  saving: boolean;
  onSave: () => void;
}

/** Whether the open documents are saved. Reverting is behind the list of changes, so the user sees what will go. */
export function UnsavedChanges({ documents, saving, onSave }: Props) {
  const unsaved = documents.filter((document) => document.unsaved);
  const count = unsaved.flatMap(({ base, content }) => changesBetween(base.content, content)).length;
  if (count === 0) {
    return (
      <Group gap={4} c="dimmed" wrap="nowrap">
        <IconCheck size={14} />
        <Text size="xs">Saved</Text>
      </Group>
    );
  }
  return (
    <Group gap={6} wrap="nowrap">
      <Popover position="bottom-start" shadow="md" width={340} trapFocus returnFocus>
        <Popover.Target>
          <Button
            size="compact-xs"
            h={24}
            variant="light"
            color="yellow"
            leftSection={<IconPointFilled size={12} />}
            rightSection={<IconChevronDown size={12} />}
          >
            {count} unsaved {count === 1 ? "change" : "changes"}
          </Button>
        </Popover.Target>
        <Popover.Dropdown mah="70vh" style={{ overflowY: "auto" }}>
          <Stack gap="sm">
            {unsaved.map(({ id, base, content }) => (
              <div key={keyOf(id)}>
                <Group justify="space-between" wrap="nowrap">
                  <Text fw={600} truncate>
                    {id.name}{" "}
                    <Text span c="dimmed" fw={400}>
                      {id.kind}
                    </Text>
                  </Text>
                  <Button
                    size="compact-xs"
                    variant="default"
                    leftSection={<IconArrowBackUp size={13} />}
                    aria-label={`Revert the ${id.kind} ${id.name}`}
                    onClick={() => rewrite(id, base.content)}
                  >
                    Revert
                  </Button>
                </Group>
                <ChangeList before={base.content} after={content} />
              </div>
            ))}
          </Stack>
        </Popover.Dropdown>
      </Popover>
      <Needs right="edit">
        <Button size="compact-xs" h={24} variant="default" loading={saving} onClick={onSave}>
          Save
        </Button>
      </Needs>
    </Group>
  );
}
