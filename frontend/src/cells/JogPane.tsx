import { ActionIcon, Button, SegmentedControl, Tooltip } from "@mantine/core";
import { useThree } from "@react-three/fiber";
import { IconMinus, IconPlus } from "@tabler/icons-react";
import { useEffect, useMemo, useRef, useState } from "react";
import { Euler, Matrix4, Vector3 } from "three";
import { useShown } from "../app/context";
import { Placeholder } from "../app/Placeholder";
import { type Editable, rewrite } from "../documents/editable";
import { matrixOfNumbers } from "../frames/poses";
import { In3D, useModel } from "../viewer/layers";
import { named, Select } from "./Form";
import { Gizmo } from "./Gizmo";
import classes from "./jog.module.css";
import { type Jog, type Posture, useJog } from "./jogging";
import { MeasureInput } from "./MeasureInput";
import { SI } from "./measures";
import { AXES } from "./PoseRows";
import { isCurrent } from "./placing";
import { select } from "./selection";
import { withTaughtFrame, withTaughtStart } from "./teaching";

type Arm = Posture["arms"][number];

const STEPS = ["0.1", "1", "10", "50"];

/** Tries postures of the robot in the 3D view, and keeps one as a frame or as the start pose. */
export function JogPane({ cell, hasHandles }: { cell: Editable; hasHandles: boolean }) {
  const { scene } = useShown();
  const jog = useJog(isCurrent(scene) ? cell.content : undefined);
  const [armName, setArm] = useState<string>();
  const [step, setStep] = useState("10");
  const { posture, error } = jog;
  const arm = posture?.arms.find(({ name }) => name === armName) ?? posture?.arms[0];
  if (!posture || !arm || !scene.data) {
    const failure = error ?? scene.error;
    return failure ? (
      <Placeholder title="The arm cannot be jogged">{failure.message}</Placeholder>
    ) : (
      <Placeholder loading title="Loading" />
    );
  }
  const { scene: drawn } = scene.data;

  function teachFrame(at: Arm) {
    const taught = withTaughtFrame(cell.content, matrixOfNumbers(at.pose));
    rewrite(cell.id, taught.cell);
    select({ item: taught.name });
  }

  function teachStart(from: Posture, at: Arm) {
    rewrite(cell.id, withTaughtStart(cell.content, drawn, from, at));
    select();
  }

  const collision = posture.touches[0] ? `Here ${posture.touches[0]}.` : "";
  const trouble = error?.message ?? (posture.reached ? collision : "That is out of reach from this posture.");
  return (
    <div className={classes.jog}>
      <div className={classes.bar}>
        {posture.arms.length > 1 && (
          <Select
            label="Arm"
            value={arm.name}
            options={named(posture.arms.map(({ name }) => name))}
            onChange={setArm}
          />
        )}
        <Tooltip label="Add a frame where the tool point is">
          <Button size="compact-xs" variant="light" onClick={() => teachFrame(arm)}>
            Teach as frame
          </Button>
        </Tooltip>
        {(arm.tool || arm === posture.arms[0]) && (
          <Tooltip label="Each run begins with the tool here">
            <Button size="compact-xs" variant="light" onClick={() => teachStart(posture, arm)}>
              Teach as start
            </Button>
          </Tooltip>
        )}
        <Button size="compact-xs" variant="default" onClick={jog.toStart}>
          Back to start
        </Button>
        <span role="status" data-bad={trouble ? true : undefined}>
          {trouble || "Only the picture moves."}
        </span>
      </div>
      <section aria-label="Joints">
        <h3>Joints</h3>
        {arm.joints.map((index, number) => (
          <JointRow key={index} jog={jog} index={index} label={`Joint ${number + 1}`} />
        ))}
      </section>
      <section aria-label="Tool point">
        <h3>
          Tool, in the world
          <Tooltip label="The step of − and +, in millimetres or degrees">
            <SegmentedControl
              size="xs"
              aria-label="Step"
              data={STEPS}
              value={step}
              onChange={setStep}
              classNames={{ label: classes.step }}
              p={1}
            />
          </Tooltip>
        </h3>
        <ToolRows jog={jog} arm={arm} step={Number(step)} />
      </section>
      <In3D>
        <Jogged posture={posture} />
        {hasHandles && <ToolHandles jog={jog} posture={posture} arm={arm} />}
      </In3D>
    </div>
  );
}

function JointRow({ jog, index, label }: { jog: Jog; index: number; label: string }) {
  // The slider follows the hand, while the arm follows the server.
  const [held, setHeld] = useState<number>();
  const joint = jog.posture?.joints[index];
  const isThere = held === undefined || Math.abs(held - (joint?.angle ?? 0)) < 1e-9;
  useEffect(() => {
    if (isThere) setHeld(undefined);
  }, [isThere]);
  if (!joint) return null;
  function slide(angle: number) {
    setHeld(angle);
    jog.turnJoint(index, angle);
  }
  return (
    <div className={classes.line}>
      <span title={joint.name}>{label.replace("Joint ", "J")}</span>
      <input
        type="range"
        aria-label={label}
        min={Math.ceil(joint.lower / SI.deg)}
        max={Math.floor(joint.upper / SI.deg)}
        value={(held ?? joint.angle) / SI.deg}
        onChange={({ target }) => slide(target.valueAsNumber * SI.deg)}
        onBlur={() => setHeld(undefined)}
      />
      <MeasureInput
        label={`${label} angle`}
        unit="deg"
        decimals={1}
        value={joint.angle}
        onChange={(angle) => jog.turnJoint(index, angle)}
      />
    </div>
  );
}

/** x, y and z, and then the turns about them. */
function coordinatesOf({ pose }: Arm): number[] {
  const { x, y, z } = new Euler().setFromRotationMatrix(matrixOfNumbers(pose), "ZYX");
  return [...pose.slice(0, 3), x, y, z];
}

function poseOf([x, y, z, roll, pitch, yaw]: number[]): Matrix4 {
  return new Matrix4().makeRotationFromEuler(new Euler(roll, pitch, yaw, "ZYX")).setPosition(new Vector3(x, y, z));
}

function ToolRows({ jog, arm, step }: { jog: Jog; arm: Arm; step: number }) {
  return coordinatesOf(arm).map((value, index) => {
    const axis = AXES[index % 3];
    const [name, unit] = index < 3 ? [`${axis}`, "mm" as const] : [`r${axis}`, "deg" as const];
    const change = (to: (before: number) => number) =>
      jog.moveTool(arm.name, (from) => poseOf(coordinatesOf(from).map((each, at) => (at === index ? to(each) : each))));
    const button = (sign: number) => (
      <ActionIcon
        size={22}
        variant="default"
        aria-label={`Jog ${sign < 0 ? "minus" : "plus"} ${name}`}
        onClick={() => change((before) => before + sign * step * SI[unit])}
      >
        {sign < 0 ? <IconMinus size={13} /> : <IconPlus size={13} />}
      </ActionIcon>
    );
    return (
      <div key={name} className={classes.line} data-tool>
        <span>{name}</span>
        {button(-1)}
        <MeasureInput
          label={`Tool ${name}`}
          unit={unit}
          decimals={2}
          value={value}
          onChange={(to) => change(() => to)}
        />
        {button(1)}
      </div>
    );
  });
}

function Jogged({ posture }: { posture: Posture }) {
  const model = useModel();
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => {
    if (posture.bodies.length === model.bodies.length) model.pose(posture.bodies);
    invalidate();
    return () => {
      model.pose(null);
      invalidate();
    };
  }, [model, posture, invalidate]);
  return null;
}

function ToolHandles({ jog, posture, arm }: { jog: Jog; posture: Posture; arm: Arm }) {
  const began = useRef<{ posture: Posture; X_WT: Matrix4 }>(undefined);
  const at = useMemo(() => new Matrix4().setPosition(new Vector3(...arm.pose.slice(0, 3))), [arm]);
  function drag(motion: Matrix4) {
    began.current ??= { posture, X_WT: matrixOfNumbers(arm.pose) };
    const target = began.current.X_WT.clone().premultiply(motion);
    jog.moveTool(arm.name, () => target, "handles");
  }
  function drop(motion: Matrix4 | undefined) {
    if (motion) drag(motion);
    else if (began.current) jog.goTo(began.current.posture);
    began.current = undefined;
  }
  return <Gizmo at={at} onDrag={drag} onDrop={drop} />;
}
