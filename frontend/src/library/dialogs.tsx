import { Alert, Button, Group, Loader, Stack, Text, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ApiError } from "../api/client";
import { Dialog } from "../app/Dialog";
import type { DocumentId } from "../documents/drafts";
import { remove } from "./changing";
import classes from "./library.module.css";
import { UserList, useUsers } from "./UsedBy";

/** Without the place, where the form that is open says it already. */
export const messageOf = (error: Error) =>
  error instanceof ApiError && error.problems.length > 0
    ? error.problems.map(({ message }) => message).join(" ")
    : error.message;

interface NameProps {
  verb: string;
  id: DocumentId;
  first: string;
  taken: string[];
  act: (name: string) => Promise<void>;
  onClose: () => void;
  children: ReactNode;
}

export function NameDialog({ verb, id, first, taken, act, onClose, children }: NameProps) {
  const [typed, setTyped] = useState(first);
  const work = useMutation({ mutationFn: act, onSuccess: onClose });
  const name = typed.trim().normalize("NFC");
  const isTaken = work.isIdle && taken.includes(name);
  const refusal = isTaken && name !== id.name ? `There is already a ${id.kind} of this name. Choose another.` : null;
  return (
    <Dialog title={`${verb} the ${id.kind} ${id.name}`} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          work.mutate(name);
        }}
      >
        <TextInput
          label="New name"
          data-autofocus
          spellCheck={false}
          value={typed}
          error={refusal ?? (work.error && messageOf(work.error))}
          style={{ "--mantine-color-error": "var(--error)" }}
          onFocus={({ target }) => target.select()}
          onChange={({ target }) => {
            setTyped(target.value);
            work.reset();
          }}
        />
        <Text c="dimmed" my="sm">
          {children}
        </Text>
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button type="submit" disabled={!name || isTaken} loading={work.isPending}>
            {verb}
          </Button>
        </Group>
      </form>
    </Dialog>
  );
}

export function DeleteDialog({ id, onClose }: { id: DocumentId; onClose: () => void }) {
  const { users, error } = useUsers(id);
  const work = useMutation({ mutationFn: () => remove(id), onSuccess: onClose });
  const isUsed = users !== undefined && users.length > 0;
  const failure = work.error ?? error;
  return (
    <Dialog
      title={isUsed ? `The ${id.kind} ${id.name} is in use` : `Delete the ${id.kind} ${id.name}?`}
      onClose={onClose}
    >
      <Stack gap="sm">
        {isUsed ? (
          <>
            <Text>It can be deleted once none of these needs it. Change or delete them first.</Text>
            <UserList id={id} users={users} />
          </>
        ) : users ? (
          <Text>
            {id.kind === "task" ? "Its cell and its skills stay." : "Nothing uses it."} Undo brings it back, with its
            versions.
          </Text>
        ) : (
          !error && <Loader size="sm" />
        )}
        {failure && (
          <Alert color="red" className={classes.refusal}>
            {failure.message}
          </Alert>
        )}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Keep it
          </Button>
          {!isUsed && (
            <Button color="red.9" disabled={!users} loading={work.isPending} onClick={() => work.mutate()}>
              Delete
            </Button>
          )}
        </Group>
      </Stack>
    </Dialog>
  );
}
