import {
  IconAlertOctagonFilled,
  IconAlertTriangleFilled,
  IconCircleCheckFilled,
  IconPlayerPauseFilled,
  IconPlayerPlayFilled,
  IconPlayerStopFilled,
} from "@tabler/icons-react";
import type { Tone } from "./verdict";

const ICONS = {
  running: [IconPlayerPlayFilled, "--accent"],
  paused: [IconPlayerPauseFilled, "--warning"],
  good: [IconCircleCheckFilled, "--good"],
  neutral: [IconPlayerStopFilled, "--quiet"],
  bad: [IconAlertTriangleFilled, "--bad"],
  worst: [IconAlertOctagonFilled, "--error"],
} as const;

export function ToneIcon({ tone, size }: { tone: Tone | "running" | "paused"; size: number }) {
  const [Icon, colour] = ICONS[tone];
  return <Icon size={size} color={`var(${colour})`} aria-hidden />;
}
