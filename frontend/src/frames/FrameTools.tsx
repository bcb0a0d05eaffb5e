import { IconLink, IconMagnet, IconTarget } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { useParam } from "../app/addresses";
import { useShown } from "../app/context";
import { Slot } from "../app/slots";
import { Choice, Toolbar } from "../viewer/Toolbar";
import classes from "./frames.module.css";
import { MateForm } from "./MateForm";
import { PlaceForm } from "./PlaceForm";
import { Snapper } from "./Snapper";
import { partToStartOn, snapOn } from "./snapped";
import { stopSnapping, useSnapping } from "./snapping";
import { namesIn } from "./tree";

type FormName = "mate" | "place";

/** The Cell view's tools for frames and mates. They take the bottom left corner of the 3D view. */
export function FrameTools() {
  const { open, scene, run } = useShown();
  const cell = open.cell?.document;
  const selected = useParam("item") ?? "";
  const snapping = useSnapping();
  const [form, setForm] = useState<FormName>();
  const parts = namesIn(cell?.content, "parts");
  // A run's scene is the cell as it was then.
  const isShown = parts.length > 0 && !run;
  const isLost = snapping !== null && !(isShown && parts.includes(snapping.part));
  useEffect(() => stopSnapping, []);
  useEffect(() => void (isLost && stopSnapping()), [isLost]);
  if (!cell || !isShown) return null;

  const close = () => setForm(undefined);
  function toggle(name: FormName) {
    setForm(form === name && !snapping ? undefined : name);
    stopSnapping();
  }
  const addFrame = () => {
    close();
    if (snapping) stopSnapping();
    else snapOn(cell.content, scene.data?.scene, { part: partToStartOn(cell.content, selected) });
  };

  return (
    <Slot name="overlay">
      <div className={classes.tools}>
        <Toolbar label="Frames and mates">
          <Choice
            hint="Click a hole, shaft, face, edge or corner of a part"
            icon={<IconTarget size={15} />}
            on={!!snapping}
            onClick={addFrame}
          >
            Add frame
          </Choice>
          <Choice
            hint="Say that the held part goes into another"
            icon={<IconLink size={15} />}
            on={!snapping && form === "mate"}
            onClick={() => toggle("mate")}
          >
            Add mate
          </Choice>
          <Choice
            hint="Move a part until a frame on it lies on another"
            icon={<IconMagnet size={15} />}
            on={!snapping && form === "place"}
            onClick={() => toggle("place")}
          >
            Place by frames
          </Choice>
        </Toolbar>
        {snapping && <Snapper cell={cell} snapping={snapping} />}
        {!snapping && form === "mate" && <MateForm cell={cell} selected={selected} onClose={close} />}
        {!snapping && form === "place" && <PlaceForm cell={cell} selected={selected} onClose={close} />}
      </div>
    </Slot>
  );
}
