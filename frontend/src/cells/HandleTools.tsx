import { Loader } from "@mantine/core";
import { IconArrowsMove, IconGrid4x4, IconRadar2, IconRotate360 } from "@tabler/icons-react";
import { Slot } from "../app/slots";
import { Choice } from "../viewer/Toolbar";
import { SNAP, useHandles } from "./Gizmo";

interface Props {
  hasHandles: boolean;
  showsReach: boolean;
  isMapping: boolean;
  onReach: () => void;
}

/** The switches for the handles and for the map of reach, under the 3D view. */
export function HandleTools({ hasHandles, showsReach, isMapping, onReach }: Props) {
  const { mode, snaps } = useHandles();
  return (
    <Slot name="tools">
      {hasHandles && (
        <>
          <Choice
            hint="Drag an arrow or a square of the handles. Esc cancels."
            icon={<IconArrowsMove size={15} />}
            on={mode === "translate"}
            onClick={() => useHandles.setState({ mode: "translate" })}
          >
            Move
          </Choice>
          <Choice
            hint="Drag a ring of the handles. Esc cancels."
            icon={<IconRotate360 size={15} />}
            on={mode === "rotate"}
            onClick={() => useHandles.setState({ mode: "rotate" })}
          >
            Turn
          </Choice>
          <Choice
            hint={`Go in steps of ${SNAP.metres * 1000} mm and ${SNAP.degrees}°`}
            icon={<IconGrid4x4 size={15} />}
            on={snaps}
            onClick={() => useHandles.setState({ snaps: !snaps })}
          >
            Snap
          </Choice>
        </>
      )}
      <Choice
        hint="Mark in green where a tool can point down, 50 mm over the table"
        icon={isMapping ? <Loader size={15} /> : <IconRadar2 size={15} />}
        on={showsReach}
        onClick={onReach}
      >
        Reach
      </Choice>
    </Slot>
  );
}
