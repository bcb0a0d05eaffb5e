import { Button, Group, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { Dialog } from "../app/Dialog";
import { freshName } from "../documents/names";
import { createTask, emptyTrio } from "./creating";
import { useTasks } from "./queries";

export default function NewTask({ onClose }: { onClose: () => void }) {
  const taken = useTasks().data?.map((task) => task.name) ?? [];
  const [name, setName] = useState(() => freshName("my-task", taken));
  const create = useMutation({ mutationFn: () => createTask(emptyTrio(name, "ur5e"), "cell"), onSuccess: onClose });
  return (
    <Dialog title="New task" onClose={onClose}>
      <TextInput label="Name" value={name} error={create.error?.message} onChange={(e) => setName(e.target.value)} />
      <Group justify="end" mt="md">
        <Button loading={create.isPending} onClick={() => create.mutate()}>
          Create task
        </Button>
      </Group>
    </Dialog>
  );
}
