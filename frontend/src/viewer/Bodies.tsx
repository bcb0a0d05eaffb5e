import { useThree } from "@react-three/fiber";
import { useEffect } from "react";
import type { WebGLRenderer } from "three";
import type { RunFeed } from "../runs/feed";
import { drawOnSamples } from "../runs/stream";
import type { CellModel } from "./model";

/** Without a graphics card each picture costs processor time that the simulator needs. */
function frameIntervalMs(renderer: WebGLRenderer): number {
  const context = renderer.getContext();
  const details = context.getExtension("WEBGL_debug_renderer_info");
  const name = String(context.getParameter(details?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  return /swiftshader|llvmpipe|software|basic render/i.test(name) ? 400 : 8;
}

interface Props {
  model: CellModel;
  feed: RunFeed;
  seeThrough: ReadonlySet<string>;
}

/** Robot, tools and parts, at the newest poses of the feed. */
export function Bodies({ model, feed, seeThrough }: Props) {
  const renderer = useThree((state) => state.gl);
  const invalidate = useThree((state) => state.invalidate);

  useEffect(
    () =>
      drawOnSamples(feed, frameIntervalMs(renderer), () => {
        model.pose(feed.bodies);
        invalidate();
      }),
    [feed, model, renderer, invalidate],
  );

  useEffect(() => {
    model.seeThrough(seeThrough);
    invalidate();
  }, [model, seeThrough, invalidate]);

  useEffect(() => () => model.dispose(), [model]);

  return <primitive object={model.root} />;
}
