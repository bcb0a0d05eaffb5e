import type { ReactNode } from "react";
import { Link } from "wouter";
import classes from "./sidebar.module.css";

export function SidebarSection({ title, note, children }: { title: string; note?: string; children: ReactNode }) {
  return (
    <section className={classes.section} aria-label={title}>
      <h2>{title}</h2>
      <ul>{children}</ul>
      {note && <p>{note}</p>}
    </section>
  );
}

interface LinkProps {
  href: string;
  current: boolean;
  icon: ReactNode;
  label: string;
  detail?: string;
  hint?: string;
  mark?: ReactNode;
}

export function SidebarLink({ href, current, icon, label, detail, hint, mark }: LinkProps) {
  return (
    <li>
      <Link href={href} className={classes.link} title={hint} aria-current={current ? "page" : undefined}>
        {icon}
        <span className={classes.label}>{label}</span>
        {mark && <span className={classes.mark}>{mark}</span>}
        {detail && <small>{detail}</small>}
      </Link>
    </li>
  );
}
