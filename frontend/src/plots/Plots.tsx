import { SegmentedControl } from "@mantine/core";
import { useState } from "react";
import type { RunFeed } from "../runs/feed";
import { FORCE, TORQUE } from "./chart";
import classes from "./plots.module.css";
import { WrenchChart } from "./WrenchChart";

/** The wrench of the environment on the tool, in the frame of the active action. */
export function Plots({ feed, arms }: { feed: RunFeed; arms: string[] }) {
  const [chosen, setChosen] = useState("");
  const arm = arms.includes(chosen) ? chosen : (arms[0] ?? "");
  return (
    <section className={classes.plots} aria-label="Forces and torques on the tool">
      {arms.length > 1 && <SegmentedControl size="xs" aria-label="Arm" data={arms} value={arm} onChange={setChosen} />}
      <WrenchChart spec={FORCE} feed={feed} arm={arm} upper />
      <WrenchChart spec={TORQUE} feed={feed} arm={arm} upper={false} />
    </section>
  );
}
