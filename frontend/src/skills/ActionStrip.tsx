import classes from "./skills.module.css";
import type { ActionStatus } from "./status";

interface Props {
  actions: { name: string; status: ActionStatus | undefined }[];
  onChoose: (index: number) => void;
}

/** A whole skill at a glance, since its cards are longer than the screen. Each name leads to its card. */
export function ActionStrip({ actions, onChoose }: Props) {
  return (
    <div className={classes.strip}>
      {actions.map(({ name, status }, index) => (
        <button
          key={name}
          type="button"
          data-status={status}
          aria-label={`Go to ${name}`}
          onClick={() => onChoose(index)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
