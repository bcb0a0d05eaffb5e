import { Button, Group, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { queryClient } from "../api/queries";
import { Dialog } from "../app/Dialog";
import { putDraft } from "../documents/drafts";
import { freshName } from "../documents/names";
import { createDocument, listQuery, storedQuery } from "../documents/stored";
import { spellingProblem } from "../skills/operations";
import { useBoard } from "./board";

async function create(name: string): Promise<void> {
  const id = { kind: "skill", name } as const;
  await createDocument("skill", { format: 1, ...id, actions: [] });
  // What is remembered under this name is of a skill that was deleted.
  putDraft(id, undefined);
  await Promise.all([queryClient.resetQueries(storedQuery(id)), queryClient.invalidateQueries(listQuery("skill"))]);
}

export function NewSkill({ taken, onClose }: { taken: string[]; onClose: () => void }) {
  const { add } = useBoard();
  const [name, setName] = useState(() => freshName("my-skill", taken));
  const creation = useMutation({
    mutationFn: create,
    onSuccess: (_, skill) => {
      add({ skill });
      onClose();
    },
  });
  const problem = creation.isPending ? undefined : spellingProblem(name, taken);
  return (
    <Dialog title="New empty skill" onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          if (!problem) creation.mutate(name);
        }}
      >
        <TextInput
          data-autofocus
          label="Name"
          description="It joins the library, and this task as a step. Give it actions in the Skill view."
          value={name}
          error={problem ?? creation.error?.message}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => setName(target.value)}
        />
        <Group justify="end" mt="md">
          <Button type="submit" loading={creation.isPending}>
            Create skill
          </Button>
        </Group>
      </form>
    </Dialog>
  );
}
