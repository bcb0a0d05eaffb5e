import { Slot } from "../app/slots";
import { SkillPanel } from "./SkillPanel";

export default function SkillEditor() {
  return (
    <Slot name="inspector">
      <SkillPanel />
    </Slot>
  );
}
