import { ActionIcon, Button, Group, Tooltip } from "@mantine/core";
import { IconTrash } from "@tabler/icons-react";
import { useMutation, useQuery } from "@tanstack/react-query";
import { use, useState } from "react";
import { navigate } from "wouter/use-browser-location";
import { taskAddress } from "../app/addresses";
import { ShownContext } from "../app/context";
import { complain } from "../app/Notices";
import { showView } from "../app/views";
import { type DocumentId, keyOf, type Stored } from "../documents/drafts";
import { edit } from "../documents/editable";
import { listAt, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { saveDrafts } from "../documents/saving";
import { allSteps } from "../skills/uses";
import type { OpenTask } from "../tasks/open";
import { Needs } from "../team/Needs";
import { downloadBundle } from "./bundles";
import { duplicate, rename } from "./changing";
import { DeleteDialog, NameDialog } from "./dialogs";
import classes from "./library.module.css";
import { entriesQuery } from "./queries";

const SMALL = { size: "compact-sm", h: 26, fz: "xs" } as const;

function addStep({ task }: OpenTask, skill: string): void {
  const taken = allSteps(task.content).map((step) => textAt(step, "name"));
  edit(task, ["steps"], [...listAt(task.content, "steps"), { name: freshName(skill, taken), skill }]);
  showView("task");
}

export function EntryActions({ id, stored }: { id: DocumentId; stored: Stored }) {
  const { kind, name } = id;
  const open = use(ShownContext)?.open;
  const isOpen = open?.documents.some((document) => keyOf(document.id) === keyOf(id));
  const [dialog, setDialog] = useState<"Rename" | "Duplicate" | "Delete">();
  const close = () => setDialog(undefined);
  const taken = useQuery(entriesQuery()).data?.flatMap((entry) => (entry.kind === kind ? [entry.name] : [])) ?? [];

  const mustSave = kind === "task" && isOpen && open?.documents.some(({ unsaved }) => unsaved);
  const exporting = useMutation({
    mutationFn: async () => {
      if (mustSave && open) await saveDrafts(open.documents.map(({ id }) => id));
      await downloadBundle(name);
    },
    onError: (error) => complain("Not exported", error),
  });

  return (
    <Group gap={6} mt={8} mb={4}>
      {isOpen ? (
        <Button {...SMALL} onClick={() => showView(kind, kind === "skill" ? { skill: name } : {})}>
          Edit
        </Button>
      ) : kind === "task" ? (
        <Button {...SMALL} onClick={() => navigate(taskAddress(name, { view: "task" }))}>
          Open
        </Button>
      ) : (
        kind === "skill" &&
        open && (
          <Button {...SMALL} onClick={() => addStep(open, name)}>
            Add to the task
          </Button>
        )
      )}
      {kind === "task" && (
        <Tooltip label="One file with the saved task and its cell, robot, meshes and skills">
          <Button {...SMALL} variant="default" loading={exporting.isPending} onClick={() => exporting.mutate()}>
            {mustSave ? "Save and export" : "Export"}
          </Button>
        </Tooltip>
      )}
      {(["Rename", "Duplicate"] as const).map((verb) => (
        <Needs key={verb} right="edit">
          <Button {...SMALL} variant="default" aria-label={`${verb} ${name}`} onClick={() => setDialog(verb)}>
            {verb}
          </Button>
        </Needs>
      ))}
      <Needs right="edit" hint="Delete">
        <ActionIcon
          variant="subtle"
          color="gray"
          className={classes.corner}
          aria-label={`Delete ${name}`}
          onClick={() => setDialog("Delete")}
        >
          <IconTrash size={16} />
        </ActionIcon>
      </Needs>
      {dialog === "Rename" && (
        <NameDialog verb="Rename" id={id} first={name} taken={taken} act={(to) => rename(id, to)} onClose={close}>
          {kind === "task"
            ? "Its versions and its runs go with it."
            : `All that uses the ${kind} follows: other documents, their earlier versions, pins and unsaved changes.`}
        </NameDialog>
      )}
      {dialog === "Duplicate" && (
        <NameDialog
          verb="Duplicate"
          id={id}
          first={freshName(name, taken)}
          taken={taken}
          act={(to) => duplicate(id, stored.content, to)}
          onClose={close}
        >
          The copy is of the newest saved version.{kind === "task" && " It shares the cell and the skills."}
        </NameDialog>
      )}
      {dialog === "Delete" && <DeleteDialog id={id} onClose={close} />}
    </Group>
  );
}
