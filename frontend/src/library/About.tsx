import { Alert, Button, Group, Stack, TagsInput, Text, Textarea } from "@mantine/core";
import { IconPencil } from "@tabler/icons-react";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { changesBetween } from "../documents/changes";
import type { DocumentId, Stored } from "../documents/drafts";
import { listAt, setIn, textAt } from "../documents/json";
import { Needs } from "../team/Needs";
import { saveVersion } from "./changing";
import { Activities } from "./DataSheet";
import { messageOf } from "./dialogs";
import classes from "./library.module.css";
import { entriesQuery } from "./queries";

interface Props {
  id: DocumentId;
  stored: Stored;
}

/** The description and the activities: the part of a data sheet that is written, and not worked out. */
export function About({ id, stored }: Props) {
  const [editing, setEditing] = useState(false);
  if (editing) return <AboutForm id={id} stored={stored} onClose={() => setEditing(false)} />;
  const description = textAt(stored.content, "description");
  return (
    <div className={classes.about}>
      <Text c={description ? undefined : "dimmed"}>
        {description || `Nothing says yet what this ${id.kind} is for.`}
      </Text>
      <Group justify="space-between" wrap="nowrap" align="start">
        <Activities names={listAt(stored.content, "activities").map(String)} />
        <Needs right="edit">
          <Button
            size="compact-xs"
            variant="subtle"
            c="var(--accent)"
            flex="none"
            leftSection={<IconPencil size={13} />}
            onClick={() => setEditing(true)}
          >
            Edit description
          </Button>
        </Needs>
      </Group>
    </div>
  );
}

function AboutForm({ id, stored, onClose }: Props & { onClose: () => void }) {
  const [first] = useState(stored.content);
  const [description, setDescription] = useState(textAt(first, "description"));
  const [activities, setActivities] = useState(listAt(first, "activities").map(String));
  const known = useQuery(entriesQuery()).data?.flatMap((entry) => entry.activities) ?? [];
  const save = useMutation({
    mutationFn: async () => {
      // Only what the user changed is written, on the version that is newest by now.
      let content = stored.content;
      if (description !== textAt(first, "description"))
        content = setIn(content, ["description"], description || undefined);
      if (String(activities) !== String(listAt(first, "activities"))) content = { ...content, activities };
      if (changesBetween(stored.content, content).length > 0) await saveVersion(id, stored, content);
    },
    onSuccess: onClose,
  });
  return (
    <Stack gap="xs">
      <Textarea
        label="Description"
        autosize
        autoFocus
        minRows={3}
        value={description}
        onChange={({ target }) => setDescription(target.value)}
      />
      {id.kind === "skill" && (
        <TagsInput
          label="Activities"
          description="What it is for, such as insert or pick."
          data={[...new Set(known)].toSorted()}
          splitChars={[",", " "]}
          value={activities}
          onChange={setActivities}
        />
      )}
      {save.error && (
        <Alert color="red" className={classes.refusal}>
          {messageOf(save.error)}
        </Alert>
      )}
      <Group justify="flex-end" gap="xs">
        <Button size="xs" variant="default" onClick={onClose}>
          Cancel
        </Button>
        <Button size="xs" loading={save.isPending} onClick={() => save.mutate()}>
          Save as a new version
        </Button>
      </Group>
    </Stack>
  );
}
