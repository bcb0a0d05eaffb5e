import { useEffect } from "react";
import type { Truth } from "../api/types";
import { In3D, useModel } from "../viewer/layers";
import { faultsOf } from "./verdict";

/** What physics found wrong, in words. `withSeats` adds each part that is not home. */
export function Faults({ truth, withSeats }: { truth: Truth; withSeats: boolean }) {
  return faultsOf(truth, withSeats).map((fault) => <b key={fault}>{`${fault} `}</b>);
}

/** In the 3D view, a part that was damaged is red, and of one that was not there only the outline is left. */
export function FaultMarks({ truth }: { truth: Truth }) {
  return (
    <In3D>
      <Marking truth={truth} />
    </In3D>
  );
}

function Marking({ truth: { damaged, missing } }: { truth: Truth }) {
  const model = useModel();
  useEffect(() => {
    model.markFaults(
      damaged.map(({ name }) => name),
      missing,
    );
    return () => model.markFaults([], []);
  }, [model, damaged, missing]);
  return null;
}
