/** What the Assembly view adds to the 3D view: the product, as assembled or drawn apart, and the selection. */

import { Slider } from "@mantine/core";
import { IconPackage, IconRobot } from "@tabler/icons-react";
import { useEffect, useEffectEvent, useLayoutEffect, useMemo, useState } from "react";
import { setParams, useParam } from "../app/addresses";
import { useShown } from "../app/context";
import { Slot } from "../app/slots";
import { Choosing } from "../cells/Stage";
import { In3D, useModel } from "../viewer/layers";
import { lookAtPoints, useProductShown } from "../viewer/looking";
import { outlineOf } from "../viewer/shots";
import { Choice, Toolbar } from "../viewer/Toolbar";
import { select, useBench } from "./bench";
import classes from "./graph.module.css";
import { exploded, type Poses } from "./product";

const ELEVATION_DEG = 24;

export function Exploded() {
  const { tree, shapes, stages, selected } = useBench();
  const { scene, run, live } = useShown();
  const [percent, setPercent] = useState(100);
  const hasProduct = tree.operations.length > 0 && !live;
  const isProduct = (useParam("show") ?? (run ? "cell" : "product")) === "product" && hasProduct;
  useLayoutEffect(() => {
    useProductShown.setState(isProduct, true);
    return () => useProductShown.setState(false, true);
  }, [isProduct]);
  const loaded = scene.data;
  // biome-ignore lint/correctness/useExhaustiveDependencies: the stages stand for all that matters of the tree
  const posesAt = useMemo(
    () => isProduct && loaded && shapes && ((share: number) => exploded(loaded.scene, tree, shapes.boundsOf, share)),
    [isProduct, loaded, shapes, stages],
  );
  const piece = tree.pieces.find(({ operation }) => operation && operation === selected.operation);
  const lit = piece ? (piece.side && !piece.side.isFixture ? piece.side : piece).parts : [selected.part ?? ""];

  return (
    <>
      <In3D>
        {posesAt && <Arranging posesAt={posesAt} share={percent / 100} />}
        <Choosing lit={lit} onChoose={(item) => select({ item })} />
      </In3D>
      {hasProduct && (
        <Slot name="overlay">
          <Toolbar label="Product" className={`${classes.product} ${run ? classes.raised : ""}`}>
            <Choice
              hint="The parts as they end up"
              icon={<IconPackage size={15} />}
              on={isProduct}
              onClick={() => setParams({ show: "product" })}
            >
              Product
            </Choice>
            <Choice
              hint="The parts where they lie, with the robot"
              icon={<IconRobot size={15} />}
              on={!isProduct}
              onClick={() => setParams({ show: "cell" })}
            >
              In the cell
            </Choice>
            {isProduct && (
              <>
                <span aria-hidden>Explode</span>
                <Slider
                  size="sm"
                  w={120}
                  mr={8}
                  step={2}
                  label={null}
                  thumbLabel="Explode"
                  value={percent}
                  onChange={setPercent}
                />
              </>
            )}
          </Toolbar>
        </Slot>
      )}
    </>
  );
}

/** The camera frames the product when it appears or gains a part, with room for it to be drawn fully apart. */
function Arranging({ posesAt, share }: { posesAt: (share: number) => Poses; share: number }) {
  const model = useModel();
  const whole = useMemo(() => posesAt(1), [posesAt]);
  const frame = useEffectEvent(() => {
    model.arrange(whole);
    lookAtPoints(outlineOf(model, [...whole.keys()]), ELEVATION_DEG);
  });
  // biome-ignore lint/correctness/useExhaustiveDependencies: see above
  useEffect(() => frame(), [model, whole.size]);
  useEffect(() => {
    model.arrange(posesAt(share));
    return () => model.arrange(undefined);
  }, [model, posesAt, share]);
  return null;
}
