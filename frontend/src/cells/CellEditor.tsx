import { useShown } from "../app/context";
import { Slot } from "../app/slots";
import { CellPanel } from "./CellPanel";

export default function CellEditor() {
  return (
    <Slot name="inspector">
      <CellPanel cell={useShown().open.cell} />
    </Slot>
  );
}
