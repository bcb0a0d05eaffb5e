/** The palette in the sidebar. Each entry is dragged to the sequence, or clicked to add it at the selection. */

import { Tooltip } from "@mantine/core";
import {
  IconArrowBarToDown,
  IconArrowsMove,
  IconArrowsVertical,
  IconBolt,
  IconClock,
  IconFocus2,
  IconHandGrab,
  IconLayoutAlignBottom,
  IconMessageQuestion,
  IconPlugConnected,
  IconPuzzle,
  IconRotate360,
  IconSpiral,
  IconWaveSine,
  IconWeight,
  type TablerIcon,
} from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useShown } from "../app/context";
import { SidebarSection } from "../app/Sidebar";
import { listQuery } from "../documents/stored";
import { MODIFIERS, type ModifierName, placeAfter } from "./authoring";
import { type Dragged, dropAt, useDrag, useDragSource } from "./dragging";
import { TEMPLATES, type TemplateName } from "./palette";
import classes from "./palette.module.css";
import { useSelectedUse, useSelection } from "./selection";
import { lineageOf } from "./usage";

const ICONS: Record<TemplateName | ModifierName, TablerIcon> = {
  search: IconArrowBarToDown,
  pattern: IconSpiral,
  push: IconPlugConnected,
  press: IconLayoutAlignBottom,
  comply: IconWaveSine,
  move: IconArrowsMove,
  align: IconFocus2,
  joints: IconRotate360,
  grip: IconHandGrab,
  wait: IconClock,
  prompt: IconMessageQuestion,
  output: IconBolt,
  constraint: IconWeight,
  bound: IconArrowsVertical,
};

export function PaletteSections() {
  const use = useSelectedUse();
  const library = useQuery(listQuery("skill")).data ?? [];
  if (!use) return null;
  const skills = library.filter(({ name }) => !lineageOf(use).includes(name));
  return (
    <>
      <SidebarSection title="Palette">
        <li className={classes.tiles}>
          {(Object.keys(TEMPLATES) as TemplateName[]).map((name) => (
            <Entry key={name} dragged={{ kind: "template", name }} Icon={ICONS[name]} {...TEMPLATES[name]} />
          ))}
        </li>
        <li className={classes.modifiers}>
          {(Object.keys(MODIFIERS) as ModifierName[]).map((name) => (
            <Entry key={name} dragged={{ kind: "modifier", name }} Icon={ICONS[name]} {...MODIFIERS[name]} />
          ))}
        </li>
      </SidebarSection>
      {skills.length > 0 && (
        <SidebarSection title="Library skills" minor>
          {skills.map(({ name, description }) => (
            <li key={name} className={classes.skill}>
              <Entry dragged={{ kind: "skill", name }} Icon={IconPuzzle} title={name} hint={description} />
            </li>
          ))}
        </SidebarSection>
      )}
    </>
  );
}

function Entry({ dragged, Icon, title, hint }: { dragged: Dragged; Icon: TablerIcon; title: string; hint: string }) {
  const { open } = useShown();
  const [use, { action }] = [useSelectedUse(), useSelection()];
  const isDragging = useDrag((drag) => drag.dragged !== undefined);
  const face = (
    <>
      <Icon size={16} stroke={1.7} />
      <span>{title}</span>
    </>
  );
  const source = useDragSource(`${dragged.kind} ${dragged.name}`, dragged, face);

  function add() {
    if (!use) return;
    const gap = placeAfter(use, action?.name);
    dropAt(open, dragged, use, dragged.kind === "modifier" ? { ...gap, index: gap.index - 1 } : gap);
  }

  return (
    <Tooltip label={hint} position="right" disabled={isDragging || !hint}>
      <button type="button" className={classes.entry} onClick={add} {...source}>
        {face}
      </button>
    </Tooltip>
  );
}
