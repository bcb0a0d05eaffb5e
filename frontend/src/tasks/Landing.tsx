import { Redirect } from "wouter";
import { taskAddress } from "../app/addresses";
import { Placeholder } from "../app/Placeholder";
import { useView } from "../app/views";
import { firstTask, LAST_TASK_KEY } from "./first";
import { NewTaskButton } from "./NewTaskButton";
import { useTasks } from "./queries";

/** Where an address that names no task leads. */
export function Landing() {
  const { data, error } = useTasks();
  const isLibrary = useView() === "library";
  if (error) return <Placeholder title="The tasks could not be loaded">{error.message}</Placeholder>;
  if (!data) return <Placeholder loading title="Loading" />;
  const name = firstTask(
    data.map((task) => task.name),
    localStorage.getItem(LAST_TASK_KEY),
  );
  if (name !== undefined && isLibrary) {
    return <Placeholder title="No task is open">Choose one on the left to see its cell.</Placeholder>;
  }
  if (name !== undefined) return <Redirect replace to={taskAddress(name)} />;
  return (
    <Placeholder title="There are no tasks yet" action={<NewTaskButton large />}>
      Start from CAD files, or from an empty cell.
    </Placeholder>
  );
}
