import { Alert, Radio, Skeleton, Stack, Text } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { addressOf } from "../documents/drafts";
import { type Editable, edit, type Loading } from "../documents/editable";
import { textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { listQuery } from "../documents/stored";
import classes from "./cells.module.css";
import { withRobot } from "./robot";

export function CellPanel({ cell }: { cell: Loading | undefined }) {
  const document = cell?.document;
  if (!document) return cell?.error ? <Alert m="xs">{cell.error.message}</Alert> : <Skeleton h={160} />;
  return (
    <section className={classes.cell} aria-label={`Cell ${document.id.name}`}>
      <h3>{document.id.name}</h3>
      <Text size="xs" c="dimmed">
        {textAt(document.content, "description")}
      </Text>
      <StrayProblems document={document} path={[]} />
      <RobotPicker cell={document} />
    </section>
  );
}

function RobotPicker({ cell }: { cell: Editable }) {
  const { data: robots, error } = useQuery(listQuery("robot"));
  return (
    <Radio.Group
      mt="sm"
      label="Robot"
      description="Another robot stands at its own workplace. It changes for every task in this cell."
      error={error?.message}
      value={textAt(cell.content, "robot", "model")}
      onChange={(model) => {
        edit(cell, ["robot"], withRobot(cell.base.content, model));
      }}
    >
      <Stack gap={6} mt={8}>
        {robots?.map(({ name, description }) => (
          <Radio.Card
            key={name}
            value={name}
            className={classes.robot}
            aria-label={name}
            data-field={addressOf(cell.id, ["robot", "model"])}
          >
            <Radio.Indicator size="xs" />
            <b>{name}</b>
            <span title={description}>{description}</span>
          </Radio.Card>
        ))}
      </Stack>
    </Radio.Group>
  );
}
