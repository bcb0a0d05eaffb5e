import { useLocalStorage } from "@mantine/hooks";
import { IconChevronDown, IconChevronRight } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { Link } from "wouter";
import classes from "./sidebar.module.css";

interface SectionProps {
  title: string;
  note?: string;
  /** Buttons beside the title. */
  actions?: ReactNode;
  /** It gives way first where room is short. */
  minor?: boolean;
  /** List items. */
  children: ReactNode;
}

export function SidebarSection({ title, note, actions, minor, children }: SectionProps) {
  const key = `snugfit.closed.${title}`;
  const [closed, setClosed] = useLocalStorage({ key, defaultValue: false, getInitialValueInEffect: false });
  const Chevron = closed ? IconChevronRight : IconChevronDown;
  return (
    <section className={classes.section} aria-label={title} data-minor={minor} data-closed={closed || undefined}>
      <div className={classes.heading}>
        <h2>
          <button type="button" aria-expanded={!closed} onClick={() => setClosed(!closed)}>
            <Chevron size={13} />
            {title}
          </button>
        </h2>
        {actions}
      </div>
      {!closed && <ul>{children}</ul>}
      {!closed && note && <p>{note}</p>}
    </section>
  );
}

interface LinkProps {
  href: string;
  current: boolean;
  icon: ReactNode;
  label: string;
  detail?: ReactNode;
  hint?: string;
  mark?: ReactNode;
}

/** Only the list scrolls: on a narrow screen, the page must stay where it is. */
function bringIntoView(item: HTMLElement | null): void {
  const list = item?.parentElement;
  if (!item || !list) return;
  requestAnimationFrame(() => {
    list.scrollTop += Math.max(item.getBoundingClientRect().bottom - list.getBoundingClientRect().bottom, 0);
  });
}

export function SidebarLink({ href, current, icon, label, detail, hint, mark }: LinkProps) {
  return (
    <li ref={current ? bringIntoView : undefined}>
      <Link href={href} className={classes.link} title={hint} aria-current={current ? "page" : undefined}>
        {icon}
        <span className={classes.label}>{label}</span>
        {mark && <span className={classes.mark}>{mark}</span>}
        {detail && <small>{detail}</small>}
      </Link>
    </li>
  );
}
