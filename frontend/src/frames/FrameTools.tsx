import { IconMagnet } from "@tabler/icons-react";
import { useState } from "react";
import { useParam } from "../app/addresses";
import { useShown } from "../app/context";
import { Slot } from "../app/slots";
import { Choice, Toolbar } from "../viewer/Toolbar";
import classes from "./frames.module.css";
import { PlaceForm } from "./PlaceForm";
import { namesIn } from "./tree";

/** The Cell view's tools for frames and mates. They take the bottom left corner of the 3D view. */
export function FrameTools() {
  const cell = useShown().open.cell?.document;
  const selected = useParam("item") ?? "";
  const [form, setForm] = useState<"place">();
  if (!cell || namesIn(cell.content, "parts").length === 0) return null;
  return (
    <Slot name="overlay">
      <div className={classes.tools}>
        {form === "place" && <PlaceForm cell={cell} selected={selected} onClose={() => setForm(undefined)} />}
        <Toolbar label="Frames">
          <Choice
            hint="Move a part until a frame on it lies on another"
            icon={<IconMagnet size={15} />}
            on={form === "place"}
            onClick={() => setForm(form ? undefined : "place")}
          >
            Place by frames
          </Choice>
        </Toolbar>
      </div>
    </Slot>
  );
}
