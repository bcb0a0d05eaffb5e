import { Button, Group, NativeSelect, Skeleton, Stack, Text } from "@mantine/core";
import { IconChevronDown, IconChevronRight, IconRestore } from "@tabler/icons-react";
import { useMutation, useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { setParams, useParam } from "../app/addresses";
import { complain } from "../app/Notices";
import { Placeholder } from "../app/Placeholder";
import { changesBetween } from "../documents/changes";
import type { DocumentId, Stored } from "../documents/drafts";
import { Needs } from "../team/Needs";
import { saveVersion } from "./changing";
import { Diff } from "./Diff";
import classes from "./library.module.css";
import { usesQuery, versionsQuery } from "./queries";
import { versionOf, versionQuery } from "./shown";

export const WHEN = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short", hourCycle: "h23" });

interface Props {
  id: DocumentId;
  newest: Stored;
}

export function Versions({ id, newest }: Props) {
  const last = versionOf(newest);
  const { data: versions, error } = useQuery(versionsQuery(id, last));
  const { data: uses = [] } = useQuery(usesQuery(id));
  const opened = Number(useParam("version") ?? last);
  if (!versions) return <Placeholder loading={!error} title={error?.message ?? "Loading"} />;
  const numbers = versions.map(({ version }) => version);
  return (
    <div className={classes.sheet}>
      <ol className={classes.rows} aria-label="Versions">
        {versions.map(({ version, updated, note }) => {
          const Chevron = version === opened ? IconChevronDown : IconChevronRight;
          const pinners = uses.flatMap(({ name, pinned }) => (pinned === version ? [name] : []));
          return (
            <li key={version}>
              <button
                type="button"
                className={classes.version}
                aria-expanded={version === opened}
                onClick={() => setParams({ version: version === opened ? "none" : String(version) })}
              >
                <Chevron size={13} />
                <b>Version {version}</b>
                {version === last && <small>newest</small>}
                <em>{WHEN.format(new Date(updated))}</em>
              </button>
              {(note || pinners.length > 0) && (
                <small className={classes.note}>
                  {note} {pinners.length > 0 && `Pinned by ${pinners.join(", ")}.`}
                </small>
              )}
              {version === opened && <Comparison id={id} newest={newest} version={version} numbers={numbers} />}
            </li>
          );
        })}
      </ol>
    </div>
  );
}

/** The changes always read from the older version to the newer. `numbers` has the newest first. */
function Comparison({ id, newest, version, numbers }: Props & { version: number; numbers: number[] }) {
  const others = numbers.filter((number) => number !== version);
  const [other, setOther] = useState(others.find((number) => number < version) ?? others[0]);
  const own = useQuery(versionQuery(id, version));
  const compared = useQuery(versionQuery(id, other ?? version));
  const restore = useMutation({
    mutationFn: ({ content }: Stored) => saveVersion(id, newest, content),
    onSuccess: () => setParams({ version: undefined }),
    onError: (error) => complain("Not restored", error),
  });
  if (other === undefined) return <small className={classes.note}>Each save that changes it adds a version.</small>;
  const [before, after] = other < version ? [compared.data, own.data] : [own.data, compared.data];
  const [stored, error] = [own.data, own.error ?? compared.error];
  return (
    <Stack gap={6} my={6}>
      <Group justify="space-between" gap={6}>
        <NativeSelect
          size="xs"
          aria-label="Compare with"
          data={others.map((number) => ({
            value: String(number),
            label: `Changes from ${Math.min(number, version)} to ${Math.max(number, version)}`,
          }))}
          value={other}
          onChange={({ target }) => setOther(Number(target.value))}
        />
        {stored && changesBetween(stored.content, newest.content).length > 0 && (
          <Needs right="edit">
            <Button
              size="xs"
              variant="default"
              leftSection={<IconRestore size={14} />}
              loading={restore.isPending}
              onClick={() => restore.mutate(stored)}
            >
              Restore version {version}
            </Button>
          </Needs>
        )}
      </Group>
      {before && after ? (
        <Diff before={before.content} after={after.content} />
      ) : error ? (
        <Text c="var(--error)">{error.message}</Text>
      ) : (
        <Skeleton h={44} />
      )}
    </Stack>
  );
}
