import { Alert, Button, Group, SegmentedControl, Stack } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import { Dialog } from "../app/Dialog";
import { Slot } from "../app/slots";
import type { Editable } from "../documents/editable";
import { listAt } from "../documents/json";
import { carriesFiles, DropTarget } from "./DropTarget";
import { FileCard } from "./FileCard";
import classes from "./files.module.css";
import { addParts, groupOf } from "./planning";
import { select } from "./selection";
import { hasArrived, isUnderWay, type Uploads } from "./uploading";

interface Props {
  cell: Editable;
  uploads: Uploads;
  /** The solids of one file are laid out one by one, to be assembled, and not as they are drawn. */
  apart?: boolean;
}

/** Takes CAD files that are dropped anywhere on the page, and asks what it must before they become parts. */
export function AddParts({ cell, uploads, apart }: Props) {
  const [isOver, setOver] = useState(false);
  const take = (files: File[]) => files.map(uploads.add);
  const isOpen = uploads.files.length > 0;
  const isWelcome = () => isOpen || !document.querySelector("[aria-modal=true]");

  // A file that is dropped beside a target must not replace the page.
  useWindowEvent("dragover", (event) => {
    if (!carriesFiles(event) || !isWelcome()) return;
    event.preventDefault();
    setOver(true);
  });
  useWindowEvent("dragleave", (event) => event.relatedTarget === null && setOver(false));
  useWindowEvent("drop", (event) => {
    setOver(false);
    if (!carriesFiles(event) || event.defaultPrevented || !isWelcome()) return;
    event.preventDefault();
    take([...(event.dataTransfer?.files ?? [])]);
  });

  return (
    <>
      <Slot name="overlay">
        {listAt(cell.content, "parts").length === 0 && (
          <DropTarget title="Drop CAD files here" className={classes.invitation} onFiles={take} />
        )}
        {isOver && (
          <div className={classes.veil}>
            <b>Drop to add to the cell</b>
          </div>
        )}
      </Slot>
      {isOpen && <Questions cell={cell} uploads={uploads} apart={apart} />}
    </>
  );
}

function Questions({ cell, uploads, apart }: Props) {
  const { files, change, remove } = uploads;
  const arrived = files.filter(hasArrived);
  const groups = arrived
    .map(groupOf)
    .flatMap((group) => (apart ? group.parts.map((part) => ({ ...group, parts: [part] })) : group));
  const closed = useRef(new AbortController()).current;

  function close() {
    closed.abort();
    remove(...files.map(({ key }) => key));
  }

  const adding = useMutation({
    mutationFn: () => addParts(cell.id, groups, closed.signal),
    onSuccess(names) {
      if (closed.signal.aborted) return;
      remove(...files.filter((file) => !isUnderWay(file)).map(({ key }) => key));
      select({ item: names.length === 1 ? names[0] : undefined });
    },
  });

  const hasNoQuestion = files.every(({ upload }) => upload?.has_units && upload.bodies.length === 0);
  const { isIdle, mutate } = adding;
  useEffect(() => {
    if (hasNoQuestion && isIdle) mutate();
  }, [hasNoQuestion, isIdle, mutate]);

  const count = groups.flatMap(({ parts }) => parts).length;
  return (
    <Dialog title="Add parts" size="xl" onClose={close}>
      <Stack gap={8}>
        {files.map((file) => (
          <FileCard
            key={file.key}
            file={file}
            onChange={(changes) => change(file.key, changes)}
            onRemove={() => (files.length === 1 ? close() : remove(file.key))}
          >
            {!!file.upload?.bodies.length && (
              <SegmentedControl
                size="xs"
                aria-label={`The bodies of ${file.filename}`}
                value={String(file.separate)}
                data={[
                  {
                    value: "true",
                    label: `${file.upload.bodies.length} parts, ${apart ? "laid out apart" : "placed as drawn"}`,
                  },
                  { value: "false", label: "One rigid part" },
                ]}
                onChange={(value) => change(file.key, { separate: value === "true" })}
              />
            )}
          </FileCard>
        ))}
        {adding.error && (
          <Alert variant="default" title="Nothing was added">
            {adding.error.message}
          </Alert>
        )}
        <Group justify="end" gap={8} mt={4}>
          <Button size="xs" variant="default" onClick={close}>
            Cancel
          </Button>
          <Button
            size="xs"
            data-autofocus
            disabled={count === 0 || files.some(isUnderWay)}
            loading={adding.isPending}
            onClick={() => mutate()}
          >
            {count > 1 ? `Add ${count} parts` : "Add part"}
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
