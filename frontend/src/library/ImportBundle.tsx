import { Alert, Button, FileButton, Group, Loader, Radio, Stack, Text } from "@mantine/core";
import { IconPackageImport } from "@tabler/icons-react";
import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import { useId, useRef, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { taskAddress } from "../app/addresses";
import { Dialog } from "../app/Dialog";
import { Needs } from "../team/Needs";
import { SUFFIX, sendBundle } from "./bundles";
import classes from "./library.module.css";
import { refresh } from "./queries";

export function ImportBundle() {
  const [file, setFile] = useState<File | null>(null);
  const reset = useRef<() => void>(null);
  function close() {
    setFile(null);
    reset.current?.();
  }
  return (
    <>
      <FileButton accept={SUFFIX} resetRef={reset} onChange={setFile} inputProps={{ "aria-label": "Bundle file" }}>
        {(props) => (
          <Needs right="edit">
            <Button {...props} size="compact-xs" h={24} variant="default" leftSection={<IconPackageImport size={14} />}>
              Import a task
            </Button>
          </Needs>
        )}
      </FileButton>
      {file && <ImportDialog file={file} onClose={close} />}
    </>
  );
}

function ImportDialog({ file, onClose }: { file: File; onClose: () => void }) {
  const [choice, setChoice] = useState<"keep_both" | "replace">("keep_both");
  const preview = useQuery({
    queryKey: ["bundle", useId(), choice],
    queryFn: () => sendBundle(file, choice, true),
    placeholderData: keepPreviousData,
    staleTime: Infinity,
    gcTime: 0,
  });
  const documents = preview.data?.documents.toReversed() ?? [];
  const clashes = documents.some(({ name, stored_as, change }) => change === "replaced" || stored_as !== name);
  const isAllHere = documents.every(({ change }) => change === "unchanged");
  const send = useMutation({
    // A clash that has come up since the preview is one that the user has not seen.
    mutationFn: () => sendBundle(file, clashes ? choice : "refuse", false),
    onError: () => preview.refetch(),
    onSuccess: async ({ task }) => {
      await refresh();
      onClose();
      navigate(taskAddress(task, { view: "library", kind: "task", entry: task }));
    },
  });
  const error = preview.error ?? send.error;
  return (
    <Dialog title={`Import ${file.name}`} onClose={onClose}>
      <Stack gap="sm">
        {preview.isPending && (
          <Group gap="xs" role="status">
            <Loader size="xs" /> Reading the file
          </Group>
        )}
        {error && (
          <Alert color="red" title="Nothing was imported" className={classes.refusal}>
            {error.message}
          </Alert>
        )}
        <div className={classes.sheet}>
          <ul className={classes.rows} aria-label="Documents in the file">
            {documents.map(({ kind, name, stored_as, change }) => (
              <li key={`${kind}/${name}`}>
                <p>
                  <b>{name}</b> <small>{kind}</small>
                  <span data-end data-change={change}>
                    {{ created: "new", replaced: "replaces the one here", unchanged: "already here" }[change]}
                    {stored_as !== name && `, as ${stored_as}`}
                  </span>
                </p>
              </li>
            ))}
          </ul>
        </div>
        {clashes && (
          <Radio.Group
            label="Some of these names belong to different documents here"
            value={choice}
            onChange={(value) => setChoice(value as typeof choice)}
          >
            <Stack gap={8} mt={8}>
              <Radio
                value="keep_both"
                label="Keep both"
                description="Those from the file get new names. Nothing here changes."
              />
              <Radio
                value="replace"
                label="Replace"
                description="Other tasks that use them change too, unless pinned. What is here stays as an earlier version."
              />
            </Stack>
          </Radio.Group>
        )}
        {preview.data && isAllHere && <Text c="dimmed">All of it is here already.</Text>}
        <Group justify="flex-end" gap="xs">
          <Button variant="default" onClick={onClose}>
            Cancel
          </Button>
          <Button
            disabled={!preview.data || preview.isFetching || preview.isError}
            loading={send.isPending}
            onClick={() => send.mutate()}
          >
            {preview.data && isAllHere ? "Open the task" : "Import"}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
