import {
  ActionIcon,
  Alert,
  Button,
  Group,
  NativeSelect,
  NumberInput,
  Radio,
  Stack,
  Text,
  TextInput,
} from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconArrowsExchange } from "@tabler/icons-react";
import { useMutation, useQuery } from "@tanstack/react-query";
import { type FormEvent, useRef, useState } from "react";
import { Dialog } from "../app/Dialog";
import { createFromCad } from "../assembly/proposal";
import { carriesFiles, DropTarget } from "../cells/DropTarget";
import { FileCard } from "../cells/FileCard";
import { type Arrived, hasArrived, type Incoming, isUnderWay, useUploads } from "../cells/uploading";
import { freshName } from "../documents/names";
import { listQuery } from "../documents/stored";
import { nameProblem } from "../frames/renaming";
import { createAssemblyTask, createTask, emptyTrio } from "./creating";
import { type Drawing, drawingsOf, guessRoles, planPair } from "./pairing";
import { useTasks } from "./queries";
import classes from "./tasks.module.css";

const USUAL_ROBOT = "ur5e";
const WAYS = {
  pair: ["From two CAD files", "Drawn assembled. The grasp, frames and skill are worked out, ready to deploy."],
  product: ["From a CAD assembly", "One file of several parts. Its mates and their order are proposed as a graph."],
  graph: ["Draw an assembly", "You add the parts and say what goes into what. The task is planned from that."],
  empty: ["Empty", "A robot with a gripper. You add the parts, place frames and compose the skill."],
};

const bringIntoView = (element: HTMLElement | null) => element?.scrollIntoView();

export default function NewTask({ onClose }: { onClose: () => void }) {
  const taken = useTasks().data?.map((task) => task.name) ?? [];
  const robots = useQuery(listQuery("robot")).data?.map(({ name }) => name) ?? [USUAL_ROBOT];
  const [way, setWay] = useState("pair");
  const [typedName, setName] = useState<string>();
  const [chosenRobot, setRobot] = useState(USUAL_ROBOT);
  const [position, setPosition] = useState<string | number>(3);
  const [angle, setAngle] = useState<string | number>(2);
  const [chosenRoles, setRoles] = useState<[number, number]>();
  const [base, setBase] = useState("");
  const uploads = useUploads();
  const closed = useRef(new AbortController()).current;

  const name = typedName?.trim() ?? freshName("my-task", taken);
  const robot = robots.includes(chosenRobot) ? chosenRobot : (robots[0] ?? "");
  const drawings = uploads.files.some(isUnderWay) ? [] : drawingsOf(uploads.files.filter(hasArrived));
  const roles = chosenRoles?.every((place) => drawings[place]) ? chosenRoles : guessRoles(drawings);
  const [plug, socket] = drawings.length > 1 ? roles.map((place) => drawings[place]) : [];
  const takesFiles = way === "pair" || way === "product";
  const product = uploads.files.filter(hasArrived).find(({ upload }) => upload.bodies.length > 1);

  const create = useMutation({
    async mutationFn() {
      const wishes = { name, robot, position_error: `${position || 0} mm`, angle_error: `${angle || 0} deg` };
      if (way === "product" && product) await createFromCad(product, base, wishes, closed.signal);
      else if (way === "pair" && plug && socket)
        await createTask(await planPair(plug, socket, wishes, closed.signal), "skill");
      else if (way === "graph")
        await createAssemblyTask(name, { cell: { ...emptyTrio(name, robot).cell, ends_released: true } });
      else await createTask(emptyTrio(name, robot), "cell");
    },
    onSuccess: onClose,
  });
  const problem = create.isPending || create.isSuccess ? undefined : nameProblem(name, taken);
  const isReady = !problem && (!takesFiles || (way === "pair" ? plug : product) !== undefined);

  function take(files: File[]) {
    if (!takesFiles) setWay("pair");
    setBase("");
    setRoles(undefined);
    files.map(uploads.add);
  }
  useWindowEvent("dragover", (event) => carriesFiles(event) && event.preventDefault());
  useWindowEvent("drop", (event) => {
    if (!carriesFiles(event) || event.defaultPrevented) return;
    event.preventDefault();
    take([...(event.dataTransfer?.files ?? [])]);
  });

  function close() {
    closed.abort();
    onClose();
  }

  function submit(event: FormEvent) {
    event.preventDefault();
    if (isReady && !create.isPending) create.mutate();
  }

  const tolerance = { size: "xs", min: 0, max: 30, decimalScale: 3, hideControls: true, w: 104 };
  return (
    <Dialog title="New task" size="xl" onClose={close}>
      <Stack component="form" gap={10} onSubmit={submit}>
        <Radio.Group labelProps={{ display: "none" }} label="How to begin" value={way} onChange={setWay}>
          <div className={classes.ways}>
            {Object.entries(WAYS).map(([value, [title, text]]) => (
              <Radio.Card key={value} value={value} className={classes.way}>
                <Radio.Indicator size="xs" />
                <b>{title}</b> <span>{text}</span>
              </Radio.Card>
            ))}
          </div>
        </Radio.Group>
        {takesFiles && (
          <>
            {uploads.files.map((file) => (
              <FileCard
                key={file.key}
                file={file}
                onChange={(changes) => uploads.change(file.key, changes)}
                onRemove={() => uploads.remove(file.key)}
              />
            ))}
            {way === "product" && (
              <Product file={product} files={uploads.files} base={base} onBase={setBase} onFiles={take} />
            )}
            {way === "pair" && !plug && !uploads.files.some(isUnderWay) && (
              <DropTarget
                title={uploads.files.some(hasArrived) ? "Drop the other part here" : "Drop both parts here"}
                onFiles={take}
              />
            )}
            {way === "pair" && plug && <Roles drawings={drawings} roles={roles} onChange={setRoles} />}
          </>
        )}
        <Group gap={8} align="start" wrap="nowrap">
          <TextInput
            size="xs"
            flex={1}
            label="Name"
            data-autofocus
            value={typedName ?? name}
            error={problem}
            onFocus={({ target }) => target.select()}
            onChange={({ target }) => setName(target.value)}
          />
          <NativeSelect
            size="xs"
            w={130}
            label="Robot"
            data={robots}
            value={robot}
            onChange={({ target }) => setRobot(target.value)}
          />
          {takesFiles && (
            <>
              <NumberInput
                {...tolerance}
                label="Position error"
                prefix="± "
                suffix=" mm"
                value={position}
                onChange={setPosition}
              />
              <NumberInput
                {...tolerance}
                label="Angle error"
                prefix="± "
                suffix="°"
                value={angle}
                onChange={setAngle}
              />
            </>
          )}
        </Group>
        {create.error && (
          <Alert variant="default" title="The task was not made" className={classes.refusal} ref={bringIntoView}>
            {create.error.message}
          </Alert>
        )}
        <Group justify="end" gap={8} className={classes.buttons}>
          <Text size="xs" c="dimmed" flex={1} role="status">
            {way === "pair" && create.isPending && "Finding how the parts fit, and preparing them for simulation."}
            {way === "product" && create.isPending && "Finding the contacts, the ways in and an order."}
          </Text>
          <Button size="xs" variant="default" onClick={close}>
            Cancel
          </Button>
          <Button size="xs" type="submit" disabled={!isReady} loading={create.isPending}>
            Create task
          </Button>
        </Group>
      </Stack>
    </Dialog>
  );
}

interface ProductProps {
  /** The first that has several parts. */
  file: Arrived | undefined;
  files: Incoming[];
  base: string;
  onBase: (body: string) => void;
  onFiles: (files: File[]) => void;
}

function Product({ file, files, base, onBase, onFiles }: ProductProps) {
  if (files.some(isUnderWay)) return null;
  if (!file) {
    const title = files.some(hasArrived) ? "That is one part. Drop a file of several" : "Drop the assembly here";
    return <DropTarget title={title} formats="STEP, GLB or 3MF, with the parts as assembled" onFiles={onFiles} />;
  }
  return (
    <NativeSelect
      size="xs"
      label={`Which of the ${file.upload.bodies.length} parts is mounted on the table`}
      data={[{ value: "", label: "The one that takes the most from above" }, ...file.upload.bodies]}
      value={base}
      onChange={({ target }) => onBase(target.value)}
    />
  );
}

interface RolesProps {
  drawings: Drawing[];
  roles: [number, number];
  onChange: (roles: [number, number]) => void;
}

function Roles({ drawings, roles: [held, fixed], onChange }: RolesProps) {
  const data = drawings.map(({ label }, place) => ({ label, value: String(place) }));
  return (
    <Group gap={8} align="end" wrap="nowrap">
      <NativeSelect
        size="xs"
        flex={1}
        label="The robot holds"
        data={data}
        value={held}
        onChange={({ target }) => onChange([Number(target.value), Number(target.value) === fixed ? held : fixed])}
      />
      <ActionIcon size={30} variant="default" aria-label="Swap the two" onClick={() => onChange([fixed, held])}>
        <IconArrowsExchange size={16} />
      </ActionIcon>
      <NativeSelect
        size="xs"
        flex={1}
        label="It goes in or on"
        data={data}
        value={fixed}
        onChange={({ target }) => onChange([Number(target.value) === held ? fixed : held, Number(target.value)])}
      />
    </Group>
  );
}
