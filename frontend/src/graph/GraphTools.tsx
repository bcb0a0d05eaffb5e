import { ActionIcon, Button, Menu, Tooltip } from "@mantine/core";
import { IconFocusCentered, IconLayoutGrid, IconPlus, IconZoomIn, IconZoomOut } from "@tabler/icons-react";
import { useReactFlow } from "@xyflow/react";
import { type JsonObject, listAt, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { addAction, placeOf, stateNames } from "../skills/operations";
import { TEMPLATES, type Template } from "../skills/palette";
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
  const { zoomIn, zoomOut } = useReactFlow();

  function add(action: JsonObject) {
    const last = { section: "actions" as const, index: listAt(now(), "actions").length - 1 };
    const { section, index } = placeOf(now(), after ?? "") ?? last;
    const added = addAction(now(), { section, index: index + 1 }, action);
    change(added);
    choose({ state: textAt(added, section, index + 1, "name") });
  }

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
      <Menu position="bottom-end" shadow="md" returnFocus={false}>
        <Menu.Target>
          <Button variant="default" size="compact-xs" leftSection={<IconPlus size={13} />}>
            Add state
          </Button>
        </Menu.Target>
        <Menu.Dropdown mah={340} style={{ overflowY: "auto" }}>
          {Object.values<Template>(TEMPLATES).map(({ title, hint, make }) => (
            <Menu.Item key={title} py={2} title={hint} onClick={() => add(make())}>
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
