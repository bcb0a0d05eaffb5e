import { ActionIcon } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { IconChevronDown, IconChevronUp } from "@tabler/icons-react";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useLayoutEffect, useRef } from "react";
import { create } from "zustand";
import { setParams, useParam } from "./addresses";
import classes from "./dock.module.css";
import { Outlet, Slot } from "./slots";
import { useView, VIEWS } from "./views";

interface Pane {
  name: string;
  title: string;
  /** Its height until the user changes it, in percent of the stage. */
  share?: number;
}

const [LEAST, USUAL, MOST] = [20, 46, 78];

const usePanes = create<Pane[]>(() => []);

function useOpenPane(): string {
  const view = useView();
  return useParam("dock") ?? VIEWS[view].dock;
}

/** A tab under the 3D view. Its content exists only while it is open. */
export function DockPane({ name, title, share, children }: Pane & { children: ReactNode }) {
  useLayoutEffect(() => {
    const pane = { name, title, share };
    usePanes.setState((panes) => [...panes, pane], true);
    return () => usePanes.setState((panes) => panes.filter((other) => other !== pane), true);
  }, [name, title, share]);
  return useOpenPane() === name && <Slot name="dock">{children}</Slot>;
}

export function Dock() {
  const panes = usePanes();
  const name = useOpenPane();
  const open = panes.find((pane) => pane.name === name);
  const [shares, setShares] = useLocalStorage<Record<string, number>>({
    key: "snugfit.dock",
    defaultValue: {},
    getInitialValueInEffect: false,
  });
  const share = shares[name] ?? open?.share ?? USUAL;
  const resize = (to: number) => setShares({ ...shares, [name]: Math.round(Math.min(Math.max(to, LEAST), MOST)) });
  const root = useRef<HTMLElement>(null);

  function drag(event: PointerEvent) {
    const stage = root.current?.parentElement?.getBoundingClientRect();
    if (stage && event.currentTarget.hasPointerCapture(event.pointerId)) {
      resize((100 * (stage.bottom - event.clientY)) / stage.height);
    }
  }

  function nudge({ key }: KeyboardEvent) {
    if (key === "ArrowUp" || key === "ArrowDown") resize(share + (key === "ArrowUp" ? 4 : -4));
  }

  return (
    <section ref={root} className={classes.dock} style={{ height: open && `${share}%` }} aria-label="Dock">
      {open && (
        <hr
          className={classes.splitter}
          tabIndex={0}
          aria-label="Height of the dock"
          aria-valuemin={LEAST}
          aria-valuemax={MOST}
          aria-valuenow={share}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={drag}
          onKeyDown={nudge}
        />
      )}
      <div className={classes.bar}>
        {panes.map((pane) => (
          <button
            key={pane.name}
            type="button"
            className={classes.tab}
            aria-pressed={pane === open}
            onClick={() => setParams({ dock: pane.name })}
          >
            {pane.title}
          </button>
        ))}
        <Outlet name="tools" className={classes.tools} />
        <ActionIcon
          variant="subtle"
          color="gray"
          size="sm"
          aria-label={open ? "Close the dock" : "Open the dock"}
          onClick={() => setParams({ dock: open ? "none" : panes[0]?.name })}
        >
          {open ? <IconChevronDown size={15} /> : <IconChevronUp size={15} />}
        </ActionIcon>
      </div>
      <Outlet name="dock" className={classes.pane} />
    </section>
  );
}
