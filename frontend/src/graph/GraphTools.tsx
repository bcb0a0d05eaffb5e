import { ActionIcon, Button, Menu, Tooltip } from "@mantine/core";
import { IconFocusCentered, IconLayoutGrid, IconPlus, IconZoomIn, IconZoomOut } from "@tabler/icons-react";
import { useReactFlow } from "@xyflow/react";
import { useShown } from "../app/context";
import { listAt } from "../documents/json";
import { freshName } from "../documents/names";
import { addTemplate, placeAfter } from "../skills/authoring";
import { stateNames } from "../skills/operations";
import { TEMPLATES, type TemplateName } from "../skills/palette";
import { useSelectedUse } from "../skills/selection";
import { useEditing } from "./editing";

interface Props {
  /** The state that a new action follows. */
  after: string | undefined;
  onFit: () => void;
  /** Given once the user has placed states. */
  onTidy: (() => void) | undefined;
}

export function GraphTools({ after, onFit, onTidy }: Props) {
  const { now, change, choose } = useEditing();
  const [{ open }, use] = [useShown(), useSelectedUse()];
  const { zoomIn, zoomOut } = useReactFlow();

  const add = (name: TemplateName) => use && addTemplate(open, use, name, placeAfter(use, after));

  function addOutcome() {
    const name = freshName("outcome", stateNames(now()));
    change({ ...now(), outcomes: [...listAt(now(), "outcomes"), { name }] });
    choose({ state: name, focus: true });
  }

  const buttons = [
    ...(onTidy ? [{ label: "Lay out afresh", Icon: IconLayoutGrid, act: onTidy }] : []),
    { label: "Zoom out", Icon: IconZoomOut, act: zoomOut },
    { label: "Zoom in", Icon: IconZoomIn, act: zoomIn },
    { label: "Show the whole graph", Icon: IconFocusCentered, act: onFit },
  ];
  return (
    <>
      <ActionIcon.Group>
        {buttons.map(({ label, Icon, act }) => (
          <Tooltip key={label} label={label}>
            <ActionIcon variant="subtle" color="gray" size={24} aria-label={label} onClick={() => void act()}>
              <Icon size={15} />
            </ActionIcon>
          </Tooltip>
        ))}
      </ActionIcon.Group>
      <Menu position="bottom-end" shadow="md" returnFocus={false} withInitialFocusPlaceholder={false}>
        <Menu.Target>
          <Button variant="default" size="compact-xs" leftSection={<IconPlus size={13} />}>
            Add state
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah={340} style={{ overflowY: "auto" }}>
          {Object.entries(TEMPLATES).map(([name, { title, hint }]) => (
            <Menu.Item key={title} py={2} title={hint} onClick={() => add(name as TemplateName)}>
              {title}
            </Menu.Item>
          ))}
          <Menu.Divider />
          <Menu.Item py={2} title="A way in which the skill can end well." onClick={addOutcome}>
            Outcome
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
    </>
  );
}
