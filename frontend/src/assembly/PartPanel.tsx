import { Button } from "@mantine/core";
import { useState } from "react";
import { showView } from "../app/views";
import cells from "../cells/cells.module.css";
import { named, Row, Section, Select, TextButton } from "../cells/Form";
import { namesIn } from "../frames/tree";
import { useBench } from "./bench";
import { OperationList } from "./OperationList";
import { PanelHeader } from "./PanelHeader";
import { Thumbnail } from "./Thumbnail";
import { joinedWith } from "./tree";

/** The steps of a part, and the way to give it another without dragging. */
export function PartPanel({ part }: { part: string }) {
  const { cell, tree, join, joining, add, leftOutFor } = useBench();
  const joined = joinedWith(tree, part);
  const others = namesIn(cell.content, "parts").filter((other) => !joined.includes(other));
  const [chosen, setChosen] = useState("");
  const partner = others.includes(chosen) ? chosen : others[0];
  const operations = tree.operations.filter((operation) => [operation.part, operation.partner].includes(part));
  return (
    <section className={cells.panel} aria-label={`Selected part ${part}`}>
      <PanelHeader
        icon={<Thumbnail piece={part} width={36} height={28} />}
        actions={<TextButton onClick={() => showView("cell", { item: part })}>Edit in the cell</TextButton>}
      >
        <h2>{part}</h2>
      </PanelHeader>
      <Section title="New step" note="Or drag the part onto the one that it goes into.">
        {partner !== undefined && (
          <Row label="Goes into">
            <Select label="Goes into" value={partner} options={named(others)} onChange={setChosen} />
            <Button size="compact-xs" loading={!!joining} onClick={() => join([part], [partner])}>
              Add the mate
            </Button>
          </Row>
        )}
        <Row label="By itself" hint="Such as locating it, checking it or turning it over">
          <Button
            size="compact-xs"
            variant="default"
            onClick={() => add(`locate-${part}`, { part, actions: [{ activity: "locate" }] })}
          >
            Add a step without a mate
          </Button>
        </Row>
      </Section>
      <Section title="Steps" note={operations.length === 0 ? leftOutFor(part) || "No step uses it yet." : undefined}>
        <OperationList operations={operations} />
      </Section>
    </section>
  );
}
