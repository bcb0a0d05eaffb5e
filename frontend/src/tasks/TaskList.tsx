import { IconPlayerPlayFilled, IconPointFilled, IconPuzzle } from "@tabler/icons-react";
import { useEffect } from "react";
import { taskAddress } from "../app/addresses";
import { SidebarLink, SidebarSection } from "../app/Sidebar";
import { keyOf, useDrafts } from "../documents/drafts";
import { LAST_TASK_KEY } from "./first";
import { NewTaskButton } from "./NewTaskButton";
import { useTasks } from "./queries";

export function TaskList({ current, running }: { current: string | undefined; running: { task: string }[] }) {
  const { data: tasks, error } = useTasks();
  const drafts = useDrafts((state) => state.drafts);

  useEffect(() => {
    if (current && tasks?.some(({ name }) => name === current)) localStorage.setItem(LAST_TASK_KEY, current);
  }, [current, tasks]);

  return (
    <SidebarSection
      title="Tasks"
      minor
      actions={<NewTaskButton />}
      note={tasks ? undefined : (error?.message ?? "Loading…")}
    >
      {tasks?.map(({ name, description }) => (
        <SidebarLink
          key={name}
          href={taskAddress(name)}
          current={name === current}
          icon={<IconPuzzle size={16} stroke={1.7} color={name === current ? "var(--accent)" : "var(--quiet)"} />}
          label={name}
          hint={description}
          mark={
            running.some(({ task }) => task === name) ? (
              <IconPlayerPlayFilled size={12} color="var(--accent)" aria-label="running" />
            ) : (
              drafts[keyOf({ kind: "task", name })] && (
                <IconPointFilled size={14} color="var(--warning)" aria-label="unsaved" />
              )
            )
          }
        />
      ))}
    </SidebarSection>
  );
}
