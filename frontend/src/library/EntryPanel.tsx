import { Group, Tabs, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { use, useEffect } from "react";
import { queryClient } from "../api/queries";
import { setParams, useParam } from "../app/addresses";
import { ShownContext } from "../app/context";
import { Placeholder } from "../app/Placeholder";
import { type DocumentId, keyOf, useDrafts } from "../documents/drafts";
import { storedQuery } from "../documents/stored";
import { About } from "./About";
import { ORIGINS } from "./Catalogue";
import { DataSheet } from "./DataSheet";
import { EntryActions } from "./EntryActions";
import classes from "./library.module.css";
import { AssemblySheet, CellSheet, TaskSheet } from "./OtherSheets";
import { PinControl } from "./PinControl";
import type { Entry } from "./queries";
import { versionOf } from "./shown";
import { UsedBy } from "./UsedBy";
import { Versions, WHEN } from "./Versions";

/** The newest saved version of a document, and all that can be done with it. */
export function EntryPanel({ id, entry }: { id: DocumentId; entry: Entry }) {
  const open = use(ShownContext)?.open;
  const { data: stored, error } = useQuery(storedQuery(id));
  const isUnsaved = useDrafts(({ drafts }) => keyOf(id) in drafts);
  const tabs = ["sheet", "versions", ...(id.kind === "task" ? [] : ["uses"])];
  const wanted = useParam("tab") ?? "";

  // The list hears of others' versions first.
  const isBehind = stored !== undefined && versionOf(stored) < entry.version;
  const { kind, name } = id;
  useEffect(() => {
    if (isBehind) void queryClient.invalidateQueries({ queryKey: ["document", kind, name] }, { cancelRefetch: false });
  }, [isBehind, kind, name]);

  if (!stored) return <Placeholder loading={!error} title={error?.message ?? "Loading"} />;
  const about = <About id={id} stored={stored} />;
  const isInTask = kind === "skill" && open?.skills.some((skill) => skill.id.name === name);
  return (
    <Tabs
      className={classes.entry}
      value={tabs.includes(wanted) ? wanted : "sheet"}
      onChange={(tab) => setParams({ tab: tab ?? undefined })}
      keepMounted={false}
    >
      <div className={classes.head}>
        <h2>{name}</h2>
        <Text size="xs" c="dimmed">
          {ORIGINS[entry.origin]} {kind} · version {versionOf(stored)} · {WHEN.format(new Date(entry.updated))}
        </Text>
        {isUnsaved && (
          <Text size="xs" c="var(--warning)">
            This is as saved. You have unsaved changes.
          </Text>
        )}
        {isInTask && (
          <Group gap={6} mt={4} wrap="nowrap">
            <Text size="xs" c="dimmed" truncate>
              In {open?.task.id.name}
            </Text>
            <PinControl skill={name} />
          </Group>
        )}
        <EntryActions id={id} stored={stored} />
        <Tabs.List>
          <Tabs.Tab value="sheet">Data sheet</Tabs.Tab>
          <Tabs.Tab value="versions">Versions</Tabs.Tab>
          {kind !== "task" && <Tabs.Tab value="uses">Where used</Tabs.Tab>}
        </Tabs.List>
      </div>
      <Tabs.Panel value="sheet" tabIndex={0} className={classes.body}>
        {kind === "skill" && <DataSheet skill={stored.content} about={about} />}
        {kind === "task" && <TaskSheet task={stored.content} about={about} />}
        {kind === "cell" && <CellSheet cell={stored.content} about={about} />}
        {kind === "assembly" && <AssemblySheet assembly={stored.content} about={about} />}
      </Tabs.Panel>
      <Tabs.Panel value="versions" className={classes.body}>
        <Versions id={id} newest={stored} />
      </Tabs.Panel>
      <Tabs.Panel value="uses" className={classes.body}>
        <UsedBy id={id} />
      </Tabs.Panel>
    </Tabs>
  );
}
