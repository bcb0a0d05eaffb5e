import { Button, Loader, Paper } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useShown } from "../app/context";
import { complain } from "../app/Notices";
import { named, Select } from "../cells/Form";
import { select } from "../cells/selection";
import { contentNow, type Editable, rewrite } from "../documents/editable";
import { In3D } from "../viewer/layers";
import { Prompt } from "../viewer/Prompt";
import { describe, type Kind, whereabouts } from "./features";
import classes from "./frames.module.css";
import { Hover } from "./Hover";
import { featuresQuery } from "./queries";
import { snapOn, withFrame } from "./snapped";
import { type Snapping, type Spot, stopSnapping, useSnapping, useSpot } from "./snapping";
import { namesIn } from "./tree";

const KINDS = Object.entries({
  "": "Anything",
  hole: "Holes",
  shaft: "Shafts",
  face: "Faces",
  edge: "Edges",
  corner: "Corners",
});
const MOST_LISTED = 400;

/** Puts a frame on the feature that is clicked in the 3D view, or chosen from a list. */
export function Snapper({ cell, snapping }: { cell: Editable; snapping: Snapping }) {
  const scene = useShown().scene.data?.scene;
  const { part, kind, frame } = snapping;
  const { data: set, error } = useQuery(featuresQuery(scene, part));
  const listed = (set?.features ?? [])
    .filter((feature) => feature.kind === (kind ?? feature.kind))
    .slice(0, MOST_LISTED);
  const spot = useSpot();
  const index = spot?.part === part ? listed.indexOf(spot.feature) : -1;

  function put(spot: Spot) {
    if (!scene) return;
    try {
      const [content, name] = withFrame(contentNow(cell.id) ?? cell.content, scene, spot, frame);
      rewrite(cell.id, content);
      stopSnapping();
      select({ item: name });
    } catch (error) {
      complain("The frame was not put there", error);
    }
  }

  const heading = !set ? "Finding its features…" : listed.length > 0 ? "Or choose from a list" : "It has none of these";
  return (
    <>
      <In3D>
        <Hover cell={cell.content} onChoose={put} />
      </In3D>
      <Tag text={spot && describe(spot.feature)} />
      <Prompt onCancel={stopSnapping}>
        {error
          ? `No features of '${part}': ${error.message}`
          : `Click a hole, shaft, face, edge or corner${frame ? ` for '${frame}'` : ""}`}
      </Prompt>
      <Paper
        component="form"
        className={classes.list}
        shadow="xs"
        withBorder
        aria-label="Features"
        data-covers
        onSubmit={(event) => {
          event.preventDefault();
          if (spot) put(spot);
        }}
      >
        <Select
          label="Part to zoom to"
          value={part}
          options={named(namesIn(cell.content, "parts"))}
          onChange={(part) => snapOn(cell.content, scene, { ...snapping, part })}
        />
        <Select
          label="Snap to"
          value={kind ?? ""}
          options={KINDS}
          onChange={(kind) => {
            useSnapping.setState({ kind: (kind || undefined) as Kind | undefined });
            useSpot.setState(null, true);
          }}
        />
        <Select
          label="Feature"
          value={String(index)}
          options={[
            ["-1", heading],
            ...listed.map((feature, index): [string, string] => [
              String(index),
              `${describe(feature)} ${whereabouts(feature)}`,
            ]),
          ]}
          onChange={(value) => {
            const feature = listed[Number(value)];
            useSpot.setState(feature ? { part, feature } : null, true);
          }}
        />
        {set || error ? (
          <Button type="submit" size="compact-xs" disabled={index < 0}>
            Put frame
          </Button>
        ) : (
          <Loader size={16} mx={8} aria-hidden />
        )}
      </Paper>
    </>
  );
}

/** The kind and size of what is lit, beside the pointer while that is over the picture. */
function Tag({ text }: { text: string | null }) {
  const [at, setAt] = useState<{ left: number; top: number }>();
  useWindowEvent("pointermove", ({ target, clientX, clientY }) =>
    setAt(target instanceof HTMLCanvasElement ? { left: clientX, top: clientY } : undefined),
  );
  return (
    text &&
    at && (
      <div className={classes.tag} role="tooltip" style={at}>
        {text}
      </div>
    )
  );
}
