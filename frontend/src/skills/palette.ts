/** The actions that a skill is built from. */

import type { JsonObject } from "../documents/json";
import { HEIGHT } from "./conditions";
import type { Fit } from "./fit";

export interface Template {
  title: string;
  hint: string;
  /** Whether it has a frame and a tool. */
  steers: boolean;
  /** `fit` is given if the action's frames are those of a mate. */
  make: (fit?: Fit) => JsonObject;
}

const mm = (length: number) => `${Number(length.toPrecision(3))} mm`;

/** The part is in the opening once it is lower than the face can be. */
const inside = ({ error, depth }: Fit) => `${HEIGHT} < ${mm(-error - Math.min(0.6, depth / 4))}`;

function spiral(fit?: Fit): JsonObject {
  // It begins wherever the search landed, and the corner of the square of errors is √2 away.
  const reach = fit ? Math.SQRT2 * fit.error + 0.5 : 3;
  // The part can enter within a circle of twice the clearance across, so some turn passes well inside that.
  const pitch = fit ? Math.min(Math.max(fit.clearance, 0.08), reach / 2) : 0.5;
  const speed = Math.min(Math.max(12 * pitch, 3), 8);
  const seconds = (Math.PI * reach * (reach / pitch + 2)) / speed;
  return {
    name: "spiral",
    axes: { x: "compliant", y: "compliant" },
    patterns: [
      { type: "spiral", amplitude: { x: mm(reach), y: mm(reach) }, pitch: mm(pitch), speed: `${mm(speed)}/s` },
    ],
    ...(fit && { until: inside(fit) }),
    ...(seconds > 20 && { within: { time: `${Math.ceil(1.5 * seconds)} s` } }),
  };
}

function pushHome(fit?: Fit): JsonObject {
  const tilting = { compliant: true, damping: "1 N*m*s/rad", mass: "0.08 kg*m^2/rad", speed: "8 deg/s" };
  const axes = { x: "compliant", y: "compliant", z: { force: "12 N", speed: "15 mm/s" }, rx: tilting, ry: tilting };
  const until = "held(fz >= 8 N and abs(vz) < 0.5 mm/s, 0.3 s)";
  if (!fit) return { name: "push-home", axes, until, expect: "travel >= 5 mm" };
  // Where the error is as large as the depth, no height tells the seat from the face, and this fails rather than guess.
  const seated = Math.max(fit.depth - fit.error - 0.3, fit.error + 0.1);
  return { name: "push-home", axes, until, expect: `${HEIGHT} < ${mm(-seated)}` };
}

export const TEMPLATES = {
  search: {
    title: "Guarded search",
    hint: "Move in one direction until the part touches something.",
    steers: true,
    make: (fit) => ({
      name: "search",
      axes: { z: { velocity: "-10 mm/s" } },
      until: fit ? `fz >= 3 N or ${inside(fit)}` : "fz >= 3 N",
    }),
  },
  pattern: {
    title: "Pattern",
    hint: "Spiral over a face until the part drops in. Drop a force constraint on it to keep contact.",
    steers: true,
    make: spiral,
  },
  push: {
    title: "Push home",
    hint: "Push until the part stands still, giving way sideways and in tilt. It fails unless the part is deep enough.",
    steers: true,
    make: pushHome,
  },
  press: {
    title: "Press",
    hint: "Press with a set force.",
    steers: true,
    make: () => ({ name: "press", axes: { z: { force: "10 N" } }, until: "held(fz >= 9 N, 0.3 s)" }),
  },
  comply: {
    title: "Comply",
    hint: "Give way to force for a while, so that the part settles.",
    steers: true,
    make: () => ({ name: "comply", axes: { x: "compliant", y: "compliant", z: "compliant" }, until: "time >= 1 s" }),
  },
  move: {
    title: "Move",
    hint: "Move a set distance in a straight line.",
    steers: true,
    make: () => ({ name: "move", axes: { z: { move_by: "20 mm" } } }),
  },
  align: {
    title: "Line up",
    hint: "Move to just above a frame, with the tool's axes along its own.",
    steers: true,
    make: (fit) => {
      const zero = { move_to: 0 };
      const z = { move_to: mm(fit ? fit.error + 4 : 20) };
      return { name: "line-up", axes: { x: zero, y: zero, z, rx: zero, ry: zero, rz: zero } };
    },
  },
  joints: {
    title: "Joint move",
    hint: "Swing the joints to a frame or to set angles. It does not avoid obstacles.",
    steers: false,
    make: () => ({ name: "swing", joints: { to: "tool" } }),
  },
  grip: {
    title: "Grip",
    hint: "Close or open the gripper.",
    steers: false,
    make: () => ({ name: "grip", gripper: "close" }),
  },
  wait: {
    title: "Wait",
    hint: "Stand still for a time, or until a condition holds.",
    steers: false,
    make: () => ({ name: "wait", until: "time >= 1 s" }),
  },
  prompt: {
    title: "Prompt",
    hint: "Ask the operator, and wait for the answer.",
    steers: false,
    make: () => ({ name: "ask", prompt: { text: "Ready to go on?" } }),
  },
  output: {
    title: "Output",
    hint: "Switch a digital output of the cell.",
    steers: false,
    make: () => ({ name: "switch", outputs: { signal: true } }),
  },
} satisfies Record<string, Template>;

export type TemplateName = keyof typeof TEMPLATES;
