import { useQuery } from "@tanstack/react-query";
import { use, useEffect } from "react";
import { queryClient } from "../api/queries";
import { useParam } from "../app/addresses";
import { ShownContext } from "../app/context";
import { DockPane } from "../app/Dock";
import { Placeholder } from "../app/Placeholder";
import { Slot } from "../app/slots";
import { UndoButtons } from "../documents/UndoButtons";
import { Catalogue, useKind } from "./Catalogue";
import { EntryPanel } from "./EntryPanel";
import { ImportBundle } from "./ImportBundle";
import { entriesQuery } from "./queries";

export default function Library() {
  const shown = use(ShownContext);
  const [kind, name] = [useKind(), useParam("entry")];
  const { data: entries, error } = useQuery(entriesQuery());
  const ofKind = entries?.filter((entry) => entry.kind === kind) ?? [];
  const chosen = ofKind.find((entry) => entry.name === name);
  // A link may be older than a rename.
  const heir = ofKind.find(({ former_names }) => name !== undefined && former_names.includes(name));
  const entry = chosen ?? heir;

  const isSaving = shown?.commands.saving;
  useEffect(() => {
    if (isSaving) return () => void queryClient.invalidateQueries({ queryKey: ["list"] });
  }, [isSaving]);

  return (
    <>
      <DockPane name="library" title="Library" share={shown ? 62 : 78}>
        <Catalogue all={ofKind} chosen={entry?.name} />
      </DockPane>
      <Slot name="tools">
        {!shown && <UndoButtons />}
        <ImportBundle />
      </Slot>
      <Slot name="inspector">
        {entry ? (
          <EntryPanel key={`${kind}/${entry.name}`} id={{ kind, name: entry.name }} entry={entry} />
        ) : !entries ? (
          <Placeholder loading={!error} title={error ? "The library could not be loaded" : "Loading"}>
            {error?.message}
          </Placeholder>
        ) : (
          <Placeholder title={name === undefined ? `Choose a ${kind}` : `There is no ${kind} called '${name}'`}>
            Click one in the list for its data sheet, its versions and where it is used.
          </Placeholder>
        )}
      </Slot>
    </>
  );
}
