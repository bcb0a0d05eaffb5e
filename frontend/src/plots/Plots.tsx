import { SegmentedControl } from "@mantine/core";
import { useState } from "react";
import type { RunFeed } from "../runs/feed";
import { FORCE, TORQUE } from "./chart";
import classes from "./plots.module.css";
import { WrenchChart } from "./WrenchChart";

/** The wrench of the environment on each tool, in the frame of that arm's active action. */
export function Plots({ feed, arms }: { feed: RunFeed; arms: string[] }) {
  const [chosen, setChosen] = useState("");
  const one = arms.includes(chosen);
  const shown = one ? [chosen] : arms.length > 0 ? arms : [""];
  const choices = [{ value: "", label: "All arms" }, ...arms.map((arm) => ({ value: arm, label: arm }))];
  return (
    <section className={classes.plots} aria-label="Forces and torques on the tool">
      {shown.map((arm) => (
        <section key={arm} className={classes.arm} aria-label={`Wrench of ${arm || "the arm"}`}>
          {arms.length > 1 && <h3>Arm {arm}</h3>}
          <WrenchChart spec={FORCE} feed={feed} arm={arm} upper />
          <WrenchChart spec={TORQUE} feed={feed} arm={arm} upper={false} />
        </section>
      ))}
      {arms.length > 1 && (
        <SegmentedControl
          className={classes.choice}
          size="xs"
          aria-label="Arms to plot"
          data={choices}
          value={one ? chosen : ""}
          onChange={setChosen}
        />
      )}
    </section>
  );
}
