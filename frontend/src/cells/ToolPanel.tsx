import { useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../api/client";
import { useShown } from "../app/context";
import { addressOf } from "../documents/drafts";
import { type Editable, edit } from "../documents/editable";
import { getIn, type Json, listAt, textAt } from "../documents/json";
import { FrameChooser } from "../frames/FrameChooser";
import { lengthText, quantityOf } from "../frames/quantities";
import { isMovable } from "../frames/tree";
import { named, Row, Section, SelectRow, TextButton, ValueRow } from "./Form";
import { type Item, pathOf } from "./items";
import { MeasureInput } from "./MeasureInput";
import { PoseRows, TripleRow } from "./PoseRows";
import { nextStand } from "./stands";

const TYPES: [string, string][] = [
  ["parallel", "Two fingers"],
  ["suction", "Suction cup"],
];

/** What a robot says of its own gripper, which applies where the cell says nothing. */
function useOwnGripper(name: string | undefined): Json | undefined {
  const { data } = useQuery({
    queryKey: ["robot", name],
    queryFn: () => bodyOf(api.GET("/api/v1/robots/{name}", { params: { path: { name: name ?? "" } } })),
    enabled: name !== undefined,
  });
  return getIn(data as Json | undefined, ["gripper"]);
}

export function ToolPanel({ cell, item }: { cell: Editable; item: Item }) {
  const scene = useShown().scene.data?.scene;
  const own = useOwnGripper(scene?.robot);
  const at = (key: string) => ({ cell, path: [...pathOf(item), key] });
  const tool = getIn(cell.content, pathOf(item));
  const isCup = textAt(tool, "type") === "suction";
  const arms = scene?.arms ?? [];
  const width = quantityOf(textAt(tool, "width") || "20 mm");

  const size = (key: string, label: string, hint: string, usual: number) => (
    <Row label={label} hint={hint}>
      <MeasureInput
        positive
        label={label}
        unit="mm"
        field={addressOf(cell.id, at(key).path)}
        value={textAt(tool, key) ? quantityOf(textAt(tool, key)) : usual}
        onChange={(value) => edit(cell, at(key).path, lengthText(value))}
      />
    </Row>
  );

  return (
    <>
      <Section title="Gripper" note="To put a part in it, select the part and click Hold.">
        <SelectRow {...at("type")} label="Type" options={TYPES} />
        {(arms.length > 1 || textAt(tool, "arm")) && <SelectRow {...at("arm")} label="Arm" options={named(arms)} />}
        {size("length", "Length", "From the flange to the tool point", quantityOf(textAt(own, "length") || "140 mm"))}
        {size("width", isCup ? "Diameter" : "Gap", "When a run begins", width)}
        {!isCup && size("opening", "Widest gap", "How far the fingers open", Math.max(0.05, width + 0.01))}
        {!isCup && <ValueRow {...at("speed")} label="Speed" usual="100 mm/s" hint="How fast the gap changes" />}
      </Section>
      <Stand cell={cell} item={item} />
      <Section title="Load">
        <ValueRow {...at("mass")} label="Mass" usual={textAt(own, "mass") || "0.9 kg"} />
        <TripleRow
          {...at("centre_of_mass")}
          label="Centre"
          hint="Of its mass, in the flange's frame"
          usual={getIn(own, ["centre_of_mass"]) ? listAt(own, "centre_of_mass") : [0, 0, "55 mm"]}
        />
      </Section>
    </>
  );
}

function Stand({ cell, item }: { cell: Editable; item: Item }) {
  const path = [...pathOf(item), "stand"];
  const hasStand = !!getIn(cell.content, path);
  return (
    <Section
      title="Stand"
      note={
        hasStand ? "Where its tool point is while it is parked." : "Each tool of an arm that changes tools needs one."
      }
      action={
        <TextButton onClick={() => edit(cell, path, hasStand ? undefined : nextStand(cell.content))}>
          {hasStand ? "Remove" : "Add a stand"}
        </TextButton>
      }
    >
      {hasStand && (
        <>
          <Row label="Follows">
            <FrameChooser
              label="Parent of the stand"
              value={textAt(cell.content, ...path, "parent") || "world"}
              field={addressOf(cell.id, [...path, "parent"])}
              accepts={(name) => !isMovable(cell.content, name)}
              onChange={(name) => edit(cell, [...path, "parent"], name)}
            />
          </Row>
          <PoseRows cell={cell} path={path} />
        </>
      )}
    </Section>
  );
}
