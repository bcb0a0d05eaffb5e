import classes from "./breakpoint.module.css";
import { type Breakpoint, toggleBreakpoint, useHasBreakpoint } from "./breakpoints";

/** A dot, 18 px square. A run pauses before the action begins, in every use of its skill. */
export function BreakpointToggle({ skill, action }: Breakpoint) {
  const set = useHasBreakpoint({ skill, action });
  return (
    <button
      type="button"
      // The graph does not drag a node by what has the class `nodrag`.
      className={`${classes.toggle} nodrag`}
      aria-label={`Breakpoint before ${action}`}
      aria-pressed={set}
      title={set ? "Remove the breakpoint (F9)" : "Pause before this action (F9)"}
      onPointerDown={(event) => event.stopPropagation()}
      onClick={(event) => {
        event.stopPropagation();
        toggleBreakpoint({ skill, action });
      }}
    />
  );
}
