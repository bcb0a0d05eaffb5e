import { Paper, useComputedColorScheme } from "@mantine/core";
import { useHotkeys, useLocalStorage } from "@mantine/hooks";
import { Canvas } from "@react-three/fiber";
import {
  IconArrowsMaximize,
  IconAxisX,
  IconCube3dSphere,
  IconFocusCentered,
  IconSlice,
  IconStack2,
  IconZoomScan,
} from "@tabler/icons-react";
import { memo, useEffect, useMemo, useRef, useState } from "react";
import { setParams } from "../app/addresses";
import { useView } from "../app/views";
import { type Json, textAt } from "../documents/json";
import { cancelPick, usePick } from "../frames/picking";
import { useSnapping } from "../frames/snapping";
import { namesIn } from "../frames/tree";
import type { RunFeed } from "../runs/feed";
import { Bodies } from "./Bodies";
import { Cameras, FIELD_OF_VIEW_DEG } from "./Cameras";
import { FrameMarks, type FrameMarksHandle } from "./FrameMarks";
import { handledParts } from "./held";
import { Layers, ModelContext } from "./layers";
import { lookAt, useProductShown } from "./looking";
import { CellModel } from "./model";
import { Prompt } from "./Prompt";
import { Section, SectionControls, type SectionPlane } from "./Section";
import type { LoadedScene } from "./scene";
import { planShots, type ShotName } from "./shots";
import { markedFrames, useSelected } from "./subject";
import { Table } from "./Table";
import { Choice, Toolbar } from "./Toolbar";
import classes from "./viewer.module.css";

const SHOT_TITLES = { cell: "Whole cell", mate: "Close-up" };
const CAMERA = { fov: FIELD_OF_VIEW_DEG };
const GL = { stencil: true, localClippingEnabled: true };

interface Props {
  loaded: LoadedScene;
  cell: Json | undefined;
  /** The id of the run that is shown. */
  run: string | undefined;
  held: ReadonlySet<string>;
  feed: RunFeed;
  /** Why the scene is not that of the cell as it stands. */
  outdated: string | undefined;
}

/** Each render draws a picture, so it must not follow every key that is typed elsewhere. */
export default memo(CellView);

function CellView({ loaded: { scene, meshes }, cell, run, held, feed, outdated }: Props) {
  const isCellView = useView() === "cell";
  const dark = useComputedColorScheme("light", { getInitialValueInEffect: false }) === "dark";
  const [shot, setShot] = useSetting<ShotName>("shot", "cell");
  const framesSettings = { cell: useSetting("cell-frames", true), other: useSetting("frames", false) };
  const [showFrames, setShowFrames] = framesSettings[isCellView ? "cell" : "other"];
  const isProduct = useProductShown();
  const clearSettings = { product: useSetting("product-see-through", false), cell: useSetting("see-through", true) };
  const [isSeeThrough, setSeeThrough] = clearSettings[isProduct ? "product" : "cell"];
  const [isCut, setCut] = useState(false);
  const [moved, setMoved] = useState<SectionPlane>();
  const [take, setTake] = useState(0);
  const [isOnShot, setOnShot] = useState(true);
  const [insetFrame, setInsetFrame] = useState<HTMLElement | null>(null);
  const marks = useRef<FrameMarksHandle>(null);
  const selected = useSelected(cell);
  const pick = usePick();
  const isSnapping = useSnapping((snapping) => snapping !== null);
  useEffect(() => cancelPick, []);

  const model = useMemo(() => new CellModel(scene, meshes), [scene, meshes]);
  const handled = useMemo(() => handledParts(cell), [cell]);
  const shots = useMemo(() => planShots(model, held, handled.movable), [model, held, handled]);
  const isClear = isSeeThrough && !isCut && !isSnapping;
  const seeThrough = useMemo(
    () => new Set(isClear ? scene.bodies.map(({ name }) => name).filter((name) => !handled.solid.includes(name)) : []),
    [scene, handled, isClear],
  );
  const other = shot === "cell" ? "mate" : "cell";
  const parts = scene.bodies.filter(({ role }) => role === "part").map(({ name }) => name);

  const through = [
    ...selected,
    textAt(cell, "mates", 0, "fixed"),
    ...parts.filter((name) => !held.has(name)),
    ...parts,
  ].find((name) => model.poseOf(name));
  const plane = moved && moved.through === through ? moved : { through, across: moved?.across ?? "y", offsetMm: 0 };

  const frames = markedFrames(scene, cell, selected);
  const marked = pick ? frames.filter(pick.accepts) : frames.filter((name) => showFrames || selected.includes(name));
  const select = (name: string) => {
    const item = name === "tool" || name === "flange" ? namesIn(cell, "tools")[0] : name;
    setParams({ item: item === "world" || item === "base" ? undefined : item, mate: undefined });
  };

  function show(name: ShotName) {
    setShot(name);
    setOnShot(true);
    setTake(take + 1);
  }
  const fit = () => lookAt(selected.length > 0 ? selected : parts.length > 0 ? parts : namesIn(cell, "tools"));
  useEffect(() => setOnShot(!isProduct), [isProduct]);
  useHotkeys([["f", fit]]);

  return (
    <>
      <Canvas
        flat
        frameloop="demand"
        shadows="percentage"
        camera={CAMERA}
        gl={GL}
        dpr={[0.5, 2]}
        role="img"
        aria-label={`The robot ${scene.robot} with ${parts.join(", ") || "no parts"}`}
      >
        <Table model={model} dark={dark} />
        <Bodies model={model} feed={feed} seeThrough={seeThrough} />
        {isCut && <Section model={model} plane={plane} />}
        <ModelContext value={model}>
          <Layers />
        </ModelContext>
        <Cameras
          model={model}
          main={shots[shot]}
          take={`${take} ${shot} ${scene.robot} ${isProduct}`}
          run={run}
          inset={shots[other]}
          insetFrame={isProduct ? undefined : insetFrame}
          onLeftShot={() => setOnShot(false)}
          onDrawn={(camera) => marks.current?.follow(camera)}
        />
      </Canvas>
      {marked.length > 0 && (
        <FrameMarks
          ref={marks}
          model={model}
          names={marked}
          selected={selected}
          handled={!pick && selected.length === 1 ? selected[0] : undefined}
          onChoose={pick?.finish ?? (isCellView && !isSnapping ? select : undefined)}
        />
      )}
      <Toolbar label="View" className={classes.top}>
        {!isProduct && (
          <>
            <Choice
              hint="Drag to orbit, right-drag to pan, scroll to zoom"
              icon={<IconCube3dSphere size={15} />}
              on={isOnShot && shot === "cell"}
              onClick={() => show("cell")}
            >
              {SHOT_TITLES.cell}
            </Choice>
            <Choice
              hint="Where the parts meet"
              icon={<IconFocusCentered size={15} />}
              on={isOnShot && shot === "mate"}
              onClick={() => show("mate")}
            >
              {SHOT_TITLES.mate}
            </Choice>
          </>
        )}
        <Choice
          hint="Zoom to what is selected, or else to the parts (F)"
          icon={<IconZoomScan size={15} />}
          onClick={fit}
        >
          Fit
        </Choice>
        <span className={classes.divider} />
        <Choice
          hint="See into the parts that others go into"
          icon={<IconStack2 size={15} />}
          on={isSeeThrough && !isCut}
          onClick={() => {
            setSeeThrough(isCut || !isSeeThrough);
            setCut(false);
          }}
        >
          See-through
        </Choice>
        <Choice
          hint="Cut the parts open, through what is selected or else through the mate"
          icon={<IconSlice size={15} />}
          on={isCut}
          onClick={() => setCut(!isCut)}
        >
          Section
        </Choice>
        <Choice
          hint="x red, y green, z blue"
          icon={<IconAxisX size={15} />}
          on={showFrames}
          onClick={() => setShowFrames(!showFrames)}
        >
          Frames
        </Choice>
      </Toolbar>
      <div className={classes.below}>
        {isCut && <SectionControls model={model} plane={plane} onChange={setMoved} />}
        {pick && (
          <Prompt onCancel={cancelPick}>
            {marked.length > 0 ? pick.prompt : "The cell has no frame that suits. Add one in the Cell view."}
          </Prompt>
        )}
        {outdated && (
          <Paper className={classes.outdated} shadow="xs" withBorder role="status" data-covers>
            <b>This is the cell as it last could be shown.</b> {outdated}
          </Paper>
        )}
      </div>
      <button
        type="button"
        ref={setInsetFrame}
        className={classes.inset}
        aria-label={`Enlarge the inset: ${SHOT_TITLES[other]}`}
        hidden={isProduct}
        data-covers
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
