import { ActionIcon, Button, MultiSelect, TagsInput, Tooltip } from "@mantine/core";
import { IconAlertTriangleFilled, IconArrowDown, IconArrowUp, IconTrash } from "@tabler/icons-react";
import { showView } from "../app/views";
import cells from "../cells/cells.module.css";
import { named, RemoveButton, Row, Section, SelectRow, TextButton } from "../cells/Form";
import { Flag, SomeOf } from "../documents/Choices";
import { addressOf } from "../documents/drafts";
import { edit, rewrite } from "../documents/editable";
import { Field } from "../documents/Field";
import { getIn, listAt, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { isMovable, namesIn } from "../frames/tree";
import { SENSORS } from "../library/sheet";
import { NameBox } from "../skills/inputs/NameBox";
import { spellingProblem } from "../skills/operations";
import { Activities, PLANNED, Target } from "./Activities";
import { selectOperation, useBench } from "./bench";
import { Choices } from "./Choices";
import { operationNames, orNothing, renamedOperation } from "./edits";
import { PanelHeader } from "./PanelHeader";
import classes from "./panel.module.css";
import type { Operation } from "./tree";
import { describe } from "./words";

interface Props {
  operation: Operation;
}

export function OperationPanel({ operation }: Props) {
  const { assembly, remove, faultOf } = useBench();
  const { index, name } = operation;
  const path = ["operations", index];
  function rename(to: string) {
    rewrite(assembly.id, renamedOperation(assembly.content, index, to));
    selectOperation({ ...operation, name: to });
  }
  return (
    <section className={cells.panel} aria-label={`Selected step ${name}`}>
      <PanelHeader
        icon={<i className={classes.number}>{index + 1}</i>}
        actions={
          <Tooltip label="Delete the step">
            <ActionIcon
              size="sm"
              variant="subtle"
              color="gray"
              aria-label={`Delete ${name}`}
              onClick={() => remove(operation)}
            >
              <IconTrash size={15} />
            </ActionIcon>
          </Tooltip>
        }
        below={
          <Field
            document={assembly}
            path={[...path, "description"]}
            type="name"
            label="Description"
            placeholder={describe(operation)}
          />
        }
      >
        <NameBox
          name={name}
          label="Name of the step"
          address={addressOf(assembly.id, [...path, "name"])}
          problemOf={(wanted) => spellingProblem(wanted, operationNames(assembly.content))}
          onRename={rename}
        />
      </PanelHeader>
      <StrayProblems document={assembly} path={path} />
      {faultOf(operation) && (
        <p className={cells.far}>
          <IconAlertTriangleFilled size={15} /> Not assembled in this simulated run. {faultOf(operation)}
        </p>
      )}
      <Choices operation={operation} />
      <Mate operation={operation} />
      <Activities operation={operation} />
      <Resources operation={operation} />
      <Order operation={operation} />
    </section>
  );
}

function Mate({ operation: { index, mate } }: Props) {
  const { cell, assembly } = useBench();
  const at = (key: string) => ({ cell: assembly, path: ["operations", index, key] });
  const [mates, name] = [namesIn(cell.content, "mates"), textAt(mate, "name")];
  const parts = named(namesIn(cell.content, "parts"));
  return (
    <Section
      title="Mate"
      action={mate && <TextButton onClick={() => showView("cell", { mate: name })}>Edit in the cell</TextButton>}
      note={mate ? `${textAt(mate, "depth")} deep, with a clearance of ${textAt(mate, "clearance")}.` : undefined}
    >
      <SelectRow {...at("mate")} label="Mate" options={[["", "None: work on one part"], ...named(mates)]} />
      <SelectRow
        {...at("part")}
        label={mate ? "Take it by" : "Part"}
        options={[mate ? PLANNED : ["", "None"], ...parts]}
      />
      {mate && (
        <Row label="The part" hint="One that only passes through, as it does a fixture, is not judged at the end">
          <Flag
            document={cell}
            path={["mates", mates.indexOf(name), "temporary"]}
            label="Temporary"
            words={["stays there", "only passes through"]}
          />
        </Row>
      )}
    </Section>
  );
}

function Resources({ operation: { index, written } }: Props) {
  const { cell, assembly, arms, tree } = useBench();
  const path = (key: string) => ["operations", index, key];
  const at = (key: string) => ({ cell: assembly, path: path(key) });
  const fixtures = namesIn(cell.content, "parts").filter((part) => !isMovable(cell.content, part));
  const resources = tree.operations.flatMap((other) => listAt(other.written, "uses").map(String));
  return (
    <Section title="Resources">
      {(arms.length > 1 || textAt(written, "arm")) && (
        <SelectRow {...at("arm")} label="Arm" options={[PLANNED, ...named(arms)]} />
      )}
      <SelectRow {...at("tool")} label="Tool" options={[PLANNED, ...named(namesIn(cell.content, "tools"))]} />
      <Row label="Grasp" hint="Where the tool point takes the part: a frame on it">
        <Target path={path("grasp")} label="Grasp" placeholder={PLANNED[1]}>
          {getIn(written, ["grasp"]) && (
            <RemoveButton
              label="Let the planner choose the grasp"
              onClick={() => edit(assembly, path("grasp"), undefined)}
            />
          )}
        </Target>
      </Row>
      <SelectRow {...at("fixture")} label="Fixture" options={[["", "None"], ...named(fixtures)]} />
      <Row label="Sensors" hint="What the skills that do the work must use">
        <SomeOf document={assembly} path={path("sensors")} label="Sensors" options={SENSORS} />
      </Row>
      <Row label="Holds" hint="Resources that only one step may have at a time">
        <TagsInput
          size="xs"
          flex={1}
          aria-label="Resources that it holds"
          placeholder="Add a resource"
          splitChars={[",", " "]}
          data={[...new Set(resources)]}
          value={listAt(written, "uses").map(String)}
          onChange={(uses) => edit(assembly, path("uses"), orNothing(uses))}
        />
      </Row>
      <Row label="At the end">
        <Flag
          document={assembly}
          path={path("keep")}
          label="Keep the part in hand"
          words={["let go", "keep in hand"]}
        />
      </Row>
    </Section>
  );
}

function Order({ operation }: Props) {
  const { assembly, tree, move } = useBench();
  const { index, written } = operation;
  const path = ["operations", index, "after"];
  const after = listAt(written, "after").map(String);
  const button = { size: "compact-xs", variant: "default" };
  return (
    <Section title="Order" note="Steps that move the same parts keep their order. Others may run at the same time.">
      <Row label="Place">
        {index + 1} of {tree.operations.length}
        <Button.Group ml={4}>
          <Button
            {...button}
            leftSection={<IconArrowUp size={12} />}
            disabled={index === 0}
            onClick={() => move(operation, index - 1)}
          >
            Earlier
          </Button>
          <Button
            {...button}
            leftSection={<IconArrowDown size={12} />}
            disabled={index === tree.operations.length - 1}
            onClick={() => move(operation, index + 1)}
          >
            Later
          </Button>
        </Button.Group>
      </Row>
      {(index > 0 || after.length > 0) && (
        <Row label="Waits for">
          <MultiSelect
            size="xs"
            flex={1}
            aria-label="Steps that it waits for"
            placeholder="Add an earlier step"
            data-field={addressOf(assembly.id, path)}
            data={[...new Set([...operationNames(assembly.content).slice(0, index), ...after])]}
            value={after}
            onChange={(names) => edit(assembly, path, orNothing(names))}
          />
        </Row>
      )}
    </Section>
  );
}
