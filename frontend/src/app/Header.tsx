import { ActionIcon, Tooltip, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { IconMoon, IconSun } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { AccountMenu } from "../team/AccountMenu";
import classes from "./app.module.css";
import { ViewSwitch } from "./ViewSwitch";

interface Props {
  title: string | undefined;
  status: ReactNode;
  controls: ReactNode;
}

export function Header({ title, status, controls }: Props) {
  const { setColorScheme } = useMantineColorScheme();
  const other = useComputedColorScheme("light", { getInitialValueInEffect: false }) === "dark" ? "light" : "dark";
  return (
    <header className={classes.header}>
      <div className={classes.brand}>
        <img src="/logo.svg" alt="" width={24} height={24} />
        <span>Snugfit</span>
        <Tooltip label={`Switch to ${other}`}>
          <ActionIcon
            variant="subtle"
            color="gray"
            aria-label={`Switch to ${other}`}
            onClick={() => setColorScheme(other)}
          >
            {other === "dark" ? <IconMoon size={16} /> : <IconSun size={16} />}
          </ActionIcon>
        </Tooltip>
        <AccountMenu />
      </div>
      <h1>{title ?? "No task is open"}</h1>
      <ViewSwitch />
      {status}
      <div className={classes.controls}>{controls}</div>
    </header>
  );
}
