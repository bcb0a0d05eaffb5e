import { lazy, Suspense } from "react";
import { DockPane } from "../app/Dock";
import { Placeholder } from "../app/Placeholder";
import { useSelection } from "../skills/selection";

const Graph = lazy(() => import("./Graph"));

/** The selected skill as a state graph. */
export function GraphPane() {
  const { skill, action } = useSelection();
  return (
    <DockPane name="graph" title="Graph" share={58}>
      {skill ? (
        <Suspense fallback={<Placeholder loading title="Loading" />}>
          <Graph key={skill.id.name} skill={skill} action={action?.name} />
        </Suspense>
      ) : (
        <Placeholder title="No skill to draw">Add one in the Task view.</Placeholder>
      )}
    </DockPane>
  );
}
