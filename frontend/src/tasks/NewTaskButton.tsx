import { Button } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { lazy, Suspense, useState } from "react";
import { Needs } from "../team/Needs";

const NewTask = lazy(() => import("./NewTask"));

export function NewTaskButton({ large }: { large?: boolean }) {
  const [opened, setOpened] = useState(false);
  return (
    <>
      <Needs right="edit">
        <Button
          size={large ? "sm" : "compact-xs"}
          variant={large ? "filled" : "light"}
          leftSection={<IconPlus size={large ? 16 : 13} />}
          styles={{ section: { marginRight: 4 } }}
          onClick={() => setOpened(true)}
        >
          New task
        </Button>
      </Needs>
      <Suspense>{opened && <NewTask onClose={() => setOpened(false)} />}</Suspense>
    </>
  );
}
