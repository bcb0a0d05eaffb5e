import { useFrame, useThree } from "@react-three/fiber";
import { useEffect, useMemo } from "react";
import { Box3, ConeGeometry, CylinderGeometry, Group, Mesh, MeshBasicMaterial, Vector3 } from "three";
import { useModel } from "../viewer/layers";
import type { RunFeed } from "./feed";

const MOST = 16;
const UP = new Vector3(0, 1, 0);
// The arrow for this many newtons is half as long as the smallest part. A length goes by the force's square root.
const USUAL_N = 10;

export default function ContactArrows({ feed, shown }: { feed: RunFeed; shown: boolean }) {
  const model = useModel();
  const invalidate = useThree((state) => state.invalidate);
  const usual = useMemo(() => {
    const parts = model.bodies.filter((_, index) => model.scene.bodies[index]?.role === "part");
    const sizes = parts.map((part) => new Box3().setFromObject(part).getSize(new Vector3()).length() / 2);
    return Math.max(Math.min(...sizes, 0.05), 0.008);
  }, [model]);

  const { root, dispose } = useMemo(() => {
    // Contacts lie inside the parts, so the arrows are drawn through them.
    const material = new MeshBasicMaterial({ color: "#e0249a", depthTest: false, transparent: true });
    const shaft = new CylinderGeometry(0.025, 0.025, 0.74, 10).translate(0, 0.37, 0);
    const head = new ConeGeometry(0.085, 0.26, 14).translate(0, 0.87, 0);
    const arrow = () =>
      Object.assign(new Group(), { renderOrder: 10 }).add(new Mesh(shaft, material), new Mesh(head, material));
    const dispose = () => {
      for (const resource of [material, shaft, head]) resource.dispose();
    };
    return { root: new Group().add(...Array.from({ length: MOST }, arrow)), dispose };
  }, []);
  useEffect(() => dispose, [dispose]);
  useEffect(() => invalidate());

  useFrame(() => {
    for (const [index, arrow] of root.children.entries()) {
      const contact = shown ? feed.moment?.contacts[index] : undefined;
      arrow.visible = !!contact;
      if (!contact) continue;
      const force = new Vector3().fromArray(contact, 3);
      arrow.position.fromArray(contact);
      arrow.scale.setScalar(usual * Math.min(Math.sqrt(force.length() / USUAL_N), 3));
      arrow.quaternion.setFromUnitVectors(UP, force.normalize());
    }
  });
  return <primitive object={root} />;
}
