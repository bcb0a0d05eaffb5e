import { useDraggable } from "@dnd-kit/core";
import { ActionIcon, TextInput, Tooltip } from "@mantine/core";
import { IconArrowsJoin, IconListDetails, IconLock, IconLockOpen, IconPlus, IconSearch } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { SidebarSection } from "../app/Sidebar";
import { listQuery } from "../documents/stored";
import { type Offer, useBoard } from "./board";
import type { Dragged } from "./Dragging";
import classes from "./lanes.module.css";
import { NewSkill } from "./NewSkill";
import { WAITS } from "./steps";

export const WAIT_WORDS = {
  meet: { title: "Rendezvous", Icon: IconArrowsJoin, hint: "Waits until every lane that names it has come to it." },
  acquire: { title: "Take a resource", Icon: IconLock, hint: "Waits for it, and holds it until it is released." },
  release: { title: "Release it", Icon: IconLockOpen, hint: "Lets another lane take the resource." },
};

interface ItemProps {
  offer: Offer;
  label: string;
  hint: string;
  icon: ReactNode;
}

function Item({ offer, label, hint, icon }: ItemProps) {
  const { add } = useBoard();
  const { setNodeRef, listeners } = useDraggable({
    id: JSON.stringify(offer),
    data: { offer, label } satisfies Dragged,
  });
  return (
    <li>
      <button
        ref={setNodeRef}
        type="button"
        className={classes.offer}
        aria-label={`Add ${label}`}
        title={`${hint}\nDrag it into a lane, or click to add it after the selected step.`.trim()}
        onClick={() => add(offer)}
        {...listeners}
      >
        {icon}
        <span>{label}</span>
      </button>
    </li>
  );
}

/** What can be dragged into a lane. */
export function Offers() {
  const { arms } = useBoard();
  const { data, error } = useQuery(listQuery("skill"));
  const [search, setSearch] = useState("");
  const [naming, setNaming] = useState(false);
  const words = search.toLowerCase().split(/\s+/);
  const has = (text: string) => words.every((word) => text.toLowerCase().includes(word));
  const skills = data?.filter(({ name, description }) => has(`${name} ${description}`));
  const waits = arms.length > 1 ? WAITS.filter((wait) => has(`${wait} ${WAIT_WORDS[wait].title}`)) : [];
  const isEmpty = skills?.length === 0 && waits.length === 0;
  return (
    <>
      <SidebarSection
        title="Skills"
        note={error?.message ?? (isEmpty ? "No skill matches. Try fewer words, or make one with +." : undefined)}
        actions={
          <Tooltip label="New empty skill">
            <ActionIcon
              variant="subtle"
              color="gray"
              size="sm"
              aria-label="New empty skill"
              onClick={() => setNaming(true)}
            >
              <IconPlus size={15} />
            </ActionIcon>
          </Tooltip>
        }
      >
        <li className={classes.search}>
          <TextInput
            type="search"
            size="xs"
            aria-label="Search skills"
            placeholder="Search"
            leftSection={<IconSearch size={13} />}
            value={search}
            onChange={({ target }) => setSearch(target.value)}
          />
        </li>
        {skills?.map(({ name, description }) => (
          <Item
            key={name}
            offer={{ skill: name }}
            label={name}
            hint={description}
            icon={<IconListDetails size={15} />}
          />
        ))}
        {waits.length > 0 && <li className={classes.divider}>Between arms</li>}
        {waits.map((wait) => {
          const { title, hint, Icon } = WAIT_WORDS[wait];
          return <Item key={wait} offer={{ wait }} label={title} hint={hint} icon={<Icon size={15} />} />;
        })}
      </SidebarSection>
      {naming && <NewSkill taken={data?.map(({ name }) => name) ?? []} onClose={() => setNaming(false)} />}
    </>
  );
}
