import { ActionIcon, Alert, Button, FileButton, Group, Stack, Text, Textarea, TextInput, Tooltip } from "@mantine/core";
import { IconFileImport } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { taskAddress } from "../app/addresses";
import { Dialog } from "../app/Dialog";
import { listAt, textAt } from "../documents/json";
import { problemKey } from "../documents/problems";
import type { OpenTask } from "../tasks/open";
import classes from "./exchange.module.css";
import { bringIn, type Imported, readImport } from "./importing";

const EXAMPLE = "MoveAlongZ[-10mm/s]-Admittance[XY] until Fz>=10N";

export function ImportButton({ open }: { open: OpenTask }) {
  const [shown, setShown] = useState(false);
  const label = "Import a skill or task";
  return (
    <>
      <Tooltip label={label}>
        <ActionIcon variant="subtle" color="gray" aria-label={label} onClick={() => setShown(true)}>
          <IconFileImport size={16} />
        </ActionIcon>
      </Tooltip>
      {shown && <ImportDialog open={open} onClose={() => setShown(false)} />}
    </>
  );
}

function ImportDialog({ open, onClose }: { open: OpenTask; onClose: () => void }) {
  const [text, setText] = useState("");
  const read = useMutation({ mutationFn: readImport });
  return (
    <Dialog title="Import" onClose={onClose}>
      {read.data ? (
        <Review imported={read.data} open={open} onBack={read.reset} onDone={onClose} />
      ) : (
        <Stack gap="sm">
          <Textarea
            data-autofocus
            label="Text"
            description="One-line notation, SCXML, or skill XML in Stolt's format. Paste it, or choose a file."
            placeholder={EXAMPLE}
            rows={7}
            spellCheck={false}
            classNames={{ input: classes.source }}
            value={text}
            onChange={({ target }) => setText(target.value)}
          />
          <Refusal error={read.error} />
          <Group justify="flex-end" gap="xs">
            <FileButton
              onChange={(file) => file && read.mutate(file)}
              key={read.submittedAt}
              inputProps={{ "aria-label": "File" }}
            >
              {(props) => (
                <Button variant="default" {...props}>
                  Choose a file
                </Button>
              )}
            </FileButton>
            <Button
              disabled={!text.trim()}
              loading={read.isPending}
              onClick={() => read.mutate(new File([text], "pasted"))}
            >
              Read the text
            </Button>
          </Group>
        </Stack>
      )}
    </Dialog>
  );
}

interface ReviewProps {
  imported: Imported;
  open: OpenTask;
  onBack: () => void;
  onDone: () => void;
}

function Review({ imported, open, onBack, onDone }: ReviewProps) {
  const { document, warnings } = imported;
  const [name, setName] = useState(textAt(document, "name"));
  const add = useMutation({
    mutationFn: () => bringIn({ ...imported, document: { ...document, name } }, open),
    onSuccess: (task) => {
      onDone();
      navigate(taskAddress(task));
    },
  });
  const isTask = document.kind === "task";
  const parts = listAt(document, isTask ? "steps" : "actions").map((part) => textAt(part, "name"));
  const effect = isTask
    ? "What is new is saved. What differs from a stored task or skill becomes an unsaved change to it."
    : open.skills.some((skill) => skill.id.name === name && skill.document)
      ? `This becomes an unsaved change to the open skill ${name}, for you to look over.`
      : `It is saved as a new skill, with a task to try it in the cell ${textAt(open.task.content, "cell")}.`;
  return (
    <Stack gap="sm">
      <Text>
        A {textAt(document, "kind")} with {isTask ? "the steps" : "the actions"} <b>{parts.join(", ")}</b>.
      </Text>
      {warnings.length > 0 && (
        <Alert color="yellow" title="Check these before you deploy">
          {warnings.map((warning) => (
            <Text key={problemKey(warning)} size="xs">
              {warning.line !== null && `Line ${warning.line}: `}
              {warning.message}
            </Text>
          ))}
        </Alert>
      )}
      <TextInput label="Name" description={effect} value={name} onChange={({ target }) => setName(target.value)} />
      <Refusal error={add.error} />
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={onBack}>
          Back
        </Button>
        <Button disabled={!name} loading={add.isPending} onClick={() => add.mutate()}>
          Import
        </Button>
      </Group>
    </Stack>
  );
}

function Refusal({ error }: { error: Error | null }) {
  return (
    error && (
      <Alert color="red" title="Not imported" className={classes.refusal}>
        {error.message}
      </Alert>
    )
  );
}
