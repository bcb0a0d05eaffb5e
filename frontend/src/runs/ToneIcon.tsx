import {
  IconAlertOctagonFilled,
  IconAlertTriangleFilled,
  IconCircleCheckFilled,
  IconPlayerPlayFilled,
  IconPlayerStopFilled,
} from "@tabler/icons-react";
import type { Tone } from "./verdict";

const ICONS = {
  running: [IconPlayerPlayFilled, "--accent"],
  good: [IconCircleCheckFilled, "--good"],
  neutral: [IconPlayerStopFilled, "--quiet"],
  bad: [IconAlertTriangleFilled, "--bad"],
  worst: [IconAlertOctagonFilled, "--error"],
} as const;

export function ToneIcon({ tone, size }: { tone: Tone | "running"; size: number }) {
  const [Icon, colour] = ICONS[tone];
  return <Icon size={size} color={`var(${colour})`} aria-hidden />;
}
