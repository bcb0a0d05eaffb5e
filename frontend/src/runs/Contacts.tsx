import { useLocalStorage } from "@mantine/hooks";
import { IconArrowUpRight } from "@tabler/icons-react";
import { lazy, Suspense, useEffect, useMemo, useRef } from "react";
import { Slot } from "../app/slots";
import { In3D } from "../viewer/layers";
import type { RunFeed } from "./feed";
import classes from "./runs.module.css";
import { drawOnSamples } from "./stream";
import { Simulated } from "./VerdictStrip";

const ContactArrows = lazy(() => import("./ContactArrows"));

/** The simulator's true contacts in the 3D view, and the label that says what they are. */
export function Contacts({ feed }: { feed: RunFeed }) {
  const key = "snugfit.view.contacts";
  const [shown, setShown] = useLocalStorage({ key, defaultValue: true, getInitialValueInEffect: false });
  const arrows = useMemo(
    () => (
      <Suspense>
        <ContactArrows feed={feed} shown={shown} />
      </Suspense>
    ),
    [feed, shown],
  );
  return (
    <>
      <In3D>{arrows}</In3D>
      <Slot name="overlay">
        <button
          type="button"
          className={classes.contacts}
          title="Where the parts truly touch, and the force on the one that moves. The controller does not see this."
          data-covers
          aria-pressed={shown}
          onClick={() => setShown(!shown)}
        >
          <IconArrowUpRight size={14} stroke={2.5} /> Contacts <Simulated />
          {shown && <Strongest feed={feed} />}
        </button>
      </Slot>
    </>
  );
}

function Strongest({ feed }: { feed: RunFeed }) {
  const label = useRef<HTMLSpanElement>(null);
  useEffect(
    () =>
      drawOnSamples(feed, 120, () => {
        const force = feed.moment?.contacts[0]?.slice(3);
        if (label.current) label.current.textContent = force ? `up to ${Math.hypot(...force).toFixed(1)} N` : "none";
      }),
    [feed],
  );
  return <span ref={label} />;
}
