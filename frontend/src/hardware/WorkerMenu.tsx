import { ActionIcon, Menu } from "@mantine/core";
import { IconCheck, IconChevronDown } from "@tabler/icons-react";
import type { Worker } from "../api/types";
import classes from "./hardware.module.css";
import { RealTag } from "./Reality";
import { chooseWorker, isRealWorker, stateOf, useTarget } from "./target";

/** The right half of Deploy. */
export function WorkerMenu({ workers }: { workers: Worker[] }) {
  const { name, isReal } = useTarget();
  const item = (worker: Worker) => (
    <Menu.Item
      key={worker.name}
      rightSection={worker.name === name && <IconCheck size={14} aria-label="chosen" />}
      onClick={() => chooseWorker(worker)}
    >
      {worker.name} {!worker.simulated && <RealTag>Real</RealTag>}
      <small className={classes.about}>
        {isRealWorker(worker)
          ? `${stateOf(worker)} · ${worker.robot.model} in ${worker.robot.cell}`
          : `Simulated${worker.run ? " · running" : ""}`}
      </small>
    </Menu.Item>
  );
  return (
    <Menu position="bottom-end" width={260} withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ActionIcon
          size={32}
          className={classes.choose}
          data-real={isReal || undefined}
          title="Choose the worker"
          aria-label={`Worker: ${name}`}
        >
          <IconChevronDown size={15} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>Deploy to</Menu.Label>
        {workers.filter(({ simulated }) => simulated).map(item)}
        {workers.some(isRealWorker) && <Menu.Divider />}
        {workers.filter(isRealWorker).map(item)}
      </Menu.Dropdown>
    </Menu>
  );
}
