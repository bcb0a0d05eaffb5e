import { Redirect } from "wouter";
import { taskAddress } from "../app/addresses";
import { Placeholder } from "../app/Placeholder";
import { firstTask, LAST_TASK_KEY } from "./first";
import { useTasks } from "./queries";

/** Where an address that names no task leads. */
export function Landing() {
  const { data, error } = useTasks();
  if (error) return <Placeholder title="The tasks could not be loaded">{error.message}</Placeholder>;
  if (!data) return <Placeholder loading title="Loading" />;
  const name = firstTask(
    data.map((task) => task.name),
    localStorage.getItem(LAST_TASK_KEY),
  );
  if (name !== undefined) return <Redirect replace to={taskAddress(name)} />;
  return (
    <Placeholder title="There are no tasks yet">Add one with POST /api/v1/tasks, and it will appear here.</Placeholder>
  );
}
