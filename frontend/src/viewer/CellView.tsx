import { Button, Paper, Tooltip, useComputedColorScheme } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { Canvas } from "@react-three/fiber";
import { IconArrowsMaximize, IconAxisX, IconCube3dSphere, IconFocusCentered, IconStack2 } from "@tabler/icons-react";
import { type ReactNode, useMemo, useRef, useState } from "react";
import type { RunFeed } from "../runs/feed";
import { Bodies } from "./Bodies";
import { Cameras, FIELD_OF_VIEW_DEG } from "./Cameras";
import { FrameMarks, type FrameMarksHandle } from "./FrameMarks";
import { Layers, ModelContext } from "./layers";
import { CellModel } from "./model";
import type { LoadedScene } from "./scene";
import { planShots, type ShotName } from "./shots";
import { Table } from "./Table";
import classes from "./viewer.module.css";

const SHOT_TITLES = { cell: "Whole cell", mate: "Close-up" };
const CAMERA = { fov: FIELD_OF_VIEW_DEG };

interface Props {
  loaded: LoadedScene;
  held: ReadonlySet<string>;
  feed: RunFeed;
}

export default function CellView({ loaded: { scene, meshes }, held, feed }: Props) {
  const dark = useComputedColorScheme("light", { getInitialValueInEffect: false }) === "dark";
  const [shot, setShot] = useSetting<ShotName>("shot", "cell");
  const [showFrames, setShowFrames] = useSetting("frames", false);
  const [isSeeThrough, setSeeThrough] = useSetting("see-through", true);
  const [take, setTake] = useState(0);
  const [insetFrame, setInsetFrame] = useState<HTMLElement | null>(null);
  const marks = useRef<FrameMarksHandle>(null);

  const { model, shots } = useMemo(() => {
    const model = new CellModel(scene, meshes);
    return { model, shots: planShots(model, held) };
  }, [scene, meshes, held]);
  const seeThrough = useMemo(
    () => new Set(isSeeThrough ? scene.bodies.map(({ name }) => name).filter((name) => !held.has(name)) : []),
    [scene, held, isSeeThrough],
  );
  const other = shot === "cell" ? "mate" : "cell";
  const parts = scene.bodies.filter(({ role }) => role === "part").map(({ name }) => name);

  function show(name: ShotName) {
    setShot(name);
    setTake(take + 1);
  }

  return (
    <>
      <Canvas
        flat
        frameloop="demand"
        shadows="percentage"
        camera={CAMERA}
        role="img"
        aria-label={`The robot ${scene.robot} with ${parts.join(", ") || "no parts"}`}
      >
        <Table model={model} dark={dark} />
        <Bodies model={model} feed={feed} seeThrough={seeThrough} />
        <ModelContext value={model}>
          <Layers />
        </ModelContext>
        <Cameras
          main={shots[shot]}
          take={take}
          inset={shots[other]}
          insetFrame={insetFrame}
          onDrawn={(camera) => marks.current?.follow(camera)}
        />
      </Canvas>
      {showFrames && <FrameMarks model={model} ref={marks} />}
      <Paper className={classes.toolbar} shadow="xs" withBorder role="toolbar" aria-label="View">
        <Choice
          hint="Drag to orbit, right-drag to pan, scroll to zoom"
          icon={<IconCube3dSphere size={15} />}
          on={shot === "cell"}
          onClick={() => show("cell")}
        >
          {SHOT_TITLES.cell}
        </Choice>
        <Choice
          hint="Where the parts meet"
          icon={<IconFocusCentered size={15} />}
          on={shot === "mate"}
          onClick={() => show("mate")}
        >
          {SHOT_TITLES.mate}
        </Choice>
        <span className={classes.divider} />
        <Choice
          hint="See into the fixed parts"
          icon={<IconStack2 size={15} />}
          on={isSeeThrough}
          onClick={() => setSeeThrough(!isSeeThrough)}
        >
          See-through
        </Choice>
        <Choice
          hint="x red, y green, z blue"
          icon={<IconAxisX size={15} />}
          on={showFrames}
          onClick={() => setShowFrames(!showFrames)}
        >
          Frames
        </Choice>
      </Paper>
      <button
        type="button"
        ref={setInsetFrame}
        className={classes.inset}
        aria-label={`Enlarge the inset: ${SHOT_TITLES[other]}`}
        onClick={() => show(other)}
      >
        <span>
          {SHOT_TITLES[other]} <IconArrowsMaximize size={11} />
        </span>
      </button>
    </>
  );
}

function useSetting<T>(name: string, defaultValue: T) {
  return useLocalStorage<T>({ key: `snugfit.view.${name}`, defaultValue, getInitialValueInEffect: false });
}

function Choice(props: { hint: string; icon: ReactNode; on: boolean; onClick: () => void; children: string }) {
  return (
    <Tooltip label={props.hint} position="bottom-start">
      <Button
        size="compact-xs"
        h={26}
        variant={props.on ? "light" : "subtle"}
        color={props.on ? undefined : "gray"}
        leftSection={props.icon}
        aria-pressed={props.on}
        onClick={props.onClick}
      >
        {props.children}
      </Button>
    </Tooltip>
  );
}
