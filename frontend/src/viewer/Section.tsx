import { Paper, SegmentedControl, Slider, Text } from "@mantine/core";
import { useFrame } from "@react-three/fiber";
import { useEffect, useMemo } from "react";
import { Box3, Matrix4, Vector3 } from "three";
import { mountOf } from "../frames/poses";
import { Cut } from "./cutting";
import type { CellModel } from "./model";
import classes from "./viewer.module.css";

const AXES = ["x", "y", "z"] as const;

export interface SectionPlane {
  /** The frame or part that it goes through; without one, the scene's focus. */
  through: string | undefined;
  /** The axis of that frame that it lies across. */
  across: (typeof AXES)[number];
  offsetMm: number;
}

/** A part is cut through its middle, as its origin may lie anywhere. */
function anchorOf(model: CellModel, through: string | undefined): Matrix4 {
  const pose = model.poseOf(through ?? "") ?? new Matrix4().setPosition(...model.scene.focus);
  const [body] = model.bodiesOf(through ?? "");
  return body ? pose.setPosition(new Box3().setFromObject(body).getCenter(new Vector3())) : pose;
}

/** Takes away the side that faces the camera. */
export function Section({ model, plane: { through, across, offsetMm } }: { model: CellModel; plane: SectionPlane }) {
  const cut = useMemo(() => new Cut(model), [model]);
  useEffect(() => {
    cut.apply(true);
    return () => {
      cut.apply(false);
      cut.dispose();
    };
  }, [cut]);

  useFrame(({ camera }) => {
    const X_WF = anchorOf(model, through);
    const normal = new Vector3().setFromMatrixColumn(X_WF, AXES.indexOf(across));
    const point = new Vector3().setFromMatrixPosition(X_WF).addScaledVector(normal, offsetMm / 1e3);
    cut.plane.setFromNormalAndCoplanarPoint(normal, point);
    if (cut.plane.distanceToPoint(camera.position) > 0) cut.plane.negate();
    cut.update();
  });

  return <primitive object={cut.root} />;
}

interface Props {
  model: CellModel;
  plane: SectionPlane;
  onChange: (plane: SectionPlane) => void;
}

export function SectionControls({ model, plane, onChange }: Props) {
  const body = model.bodies[mountOf(model.scene, plane.through ?? "")?.body ?? -1];
  const size = body ? new Box3().setFromObject(body).getSize(new Vector3()).length() : 0;
  const reachMm = Math.ceil((size || 0.1) * 750);
  return (
    <Paper className={classes.section} shadow="xs" withBorder role="group" aria-label="Section plane" data-covers>
      <Text size="xs" c="dimmed" truncate maw={150}>
        {plane.through ? `Through ${plane.through}` : "Section"}
      </Text>
      <SegmentedControl
        size="xs"
        aria-label="Across the axis"
        data={[...AXES]}
        value={plane.across}
        onChange={(across) => onChange({ ...plane, across: across as SectionPlane["across"], offsetMm: 0 })}
      />
      <Slider
        w={130}
        size="sm"
        min={-reachMm}
        max={reachMm}
        step={reachMm > 100 ? 1 : 0.25}
        label={null}
        thumbLabel="Move the section plane"
        value={plane.offsetMm}
        onChange={(offsetMm) => onChange({ ...plane, offsetMm })}
      />
      <Text size="xs" w={58} ta="right">
        {plane.offsetMm} mm
      </Text>
    </Paper>
  );
}
