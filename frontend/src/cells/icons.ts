import { IconAxisX, IconCube, IconHandGrab, IconLink } from "@tabler/icons-react";

export const ICONS = { tools: IconHandGrab, parts: IconCube, frames: IconAxisX, mates: IconLink };
