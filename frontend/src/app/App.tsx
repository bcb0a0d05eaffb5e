import { useRoute } from "wouter";
import { SignedIn } from "../team/SignIn";
import { Boundary } from "./Boundary";
import { Workspace } from "./Workspace";

/** Every address shows the one workspace, so that the 3D view and Stop are never taken down between them. */
export function App() {
  const [, ofTask] = useRoute("/tasks/:task");
  const [, ofTaskRun] = useRoute("/tasks/:task/runs/:run");
  const [, ofRun] = useRoute("/runs/:run");
  return (
    <Boundary title="The page failed">
      <SignedIn>
        <Workspace taskName={(ofTask ?? ofTaskRun)?.task} runId={(ofTaskRun ?? ofRun)?.run} />
      </SignedIn>
    </Boundary>
  );
}
