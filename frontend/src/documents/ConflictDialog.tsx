import { Button, Group, SimpleGrid, Text } from "@mantine/core";
import { Dialog } from "../app/Dialog";
import { ChangeList } from "./ChangeList";
import { rebase } from "./changes";
import { putDraft } from "./drafts";
import type { JsonObject } from "./json";
import type { Conflict } from "./saving";

/** Each choice only changes the draft. Nothing is saved or moved until the user has seen the result. */
export function ConflictDialog({ conflict, onClose }: { conflict: Conflict; onClose: () => void }) {
  const { id, mine, theirs } = conflict;
  const merged = rebase(mine.base.content, mine.content, theirs.content);

  function keep(content: JsonObject) {
    putDraft(id, { base: theirs, content });
    onClose();
  }

  return (
    <Dialog title={conflict.message} closeLabel="Decide later" onClose={onClose}>
      <SimpleGrid cols={2}>
        <section aria-label="Their changes">
          <Text fw={600}>Their changes</Text>
          <ChangeList before={mine.base.content} after={theirs.content} />
        </section>
        <section aria-label="Your changes">
          <Text fw={600}>Your changes</Text>
          <ChangeList before={mine.base.content} after={mine.content} />
        </section>
      </SimpleGrid>
      <Text c="dimmed" my="md">
        {merged
          ? "If you keep both and you each changed the same field, your value stays."
          : "Something that you changed is no longer there, so the two cannot be combined."}{" "}
        Choose, then save or deploy again.
      </Text>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={() => keep(theirs.content)}>
          Keep theirs
        </Button>
        <Button variant="default" onClick={() => keep(mine.content)}>
          Keep mine
        </Button>
        <Button disabled={!merged} onClick={() => merged && keep(merged)}>
          Keep both
        </Button>
      </Group>
    </Dialog>
  );
}
