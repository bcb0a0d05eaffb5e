import { Button } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { lazy, Suspense, useState } from "react";

const NewTask = lazy(() => import("./NewTask"));

export function NewTaskButton({ large }: { large?: boolean }) {
  const [opened, setOpened] = useState(false);
  return (
    <>
      <Button
        size={large ? "sm" : "compact-xs"}
        variant={large ? "filled" : "light"}
        leftSection={<IconPlus size={large ? 16 : 13} />}
        styles={{ section: { marginRight: 4 } }}
        onClick={() => setOpened(true)}
      >
        New task
      </Button>
      <Suspense>{opened && <NewTask onClose={() => setOpened(false)} />}</Suspense>
    </>
  );
}
