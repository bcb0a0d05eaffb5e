import { Link } from "wouter";
import classes from "./app.module.css";
import { showView, useView, VIEWS, type ViewName, viewAddress } from "./views";

export function ViewSwitch() {
  const current = useView();
  return (
    <nav className={classes.views} aria-label="Views">
      {Object.entries(VIEWS).map(([name, { title, icon: Icon }]) => (
        <Link
          key={name}
          href={viewAddress(name as ViewName)}
          aria-current={name === current ? "page" : undefined}
          onClick={(event) => {
            event.preventDefault();
            if (name !== current) showView(name as ViewName);
          }}
        >
          <Icon size={15} stroke={1.8} />
          {title}
        </Link>
      ))}
    </nav>
  );
}
