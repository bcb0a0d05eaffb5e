import { IconSitemap } from "@tabler/icons-react";
import cells from "../cells/cells.module.css";
import { RemoveButton, Section, TextButton } from "../cells/Form";
import { rewrite } from "../documents/editable";
import { Field } from "../documents/Field";
import { getIn, textAt } from "../documents/json";
import { StrayProblems } from "../documents/StrayProblems";
import { useBench, withoutMate } from "./bench";
import { unmadeMates } from "./edits";
import { Findings } from "./Findings";
import { OperationList } from "./OperationList";
import classes from "./panel.module.css";
import { partsOfMate } from "./tree";

/** What belongs to the assembly as a whole. */
export function Overview() {
  const { cell, assembly, tree, add } = useBench();
  const unmade = unmadeMates(cell.content, assembly.content).filter((mate) => !getIn(mate, ["temporary"]));
  const count = tree.operations.length;
  return (
    <div className={cells.panel}>
      <header className={cells.header}>
        <IconSitemap size={18} stroke={1.7} color="var(--accent)" />
        <h2>{assembly.id.name}</h2>
        <small>assembly</small>
        <div className={cells.description}>
          <Field
            document={assembly}
            path={["description"]}
            type="name"
            label="Description"
            placeholder="Describe this product"
          />
        </div>
      </header>
      <StrayProblems document={assembly} path={[]} except={["operations"]} />
      <Section
        title="Steps"
        note={
          count === 0
            ? "Drag a part onto the one that it goes into."
            : count > 1
              ? "Drag one to change the order."
              : undefined
        }
      >
        <OperationList operations={tree.operations} />
      </Section>
      {unmade.length > 0 && (
        <Section title="Mates with no step" note="The cell has these too, and a run is judged by all of them.">
          {unmade.map((mate) => {
            const name = textAt(mate, "name");
            return (
              <div key={name} className={classes.line}>
                <b>{name}</b> <small>{partsOfMate(cell.content, mate).join(" → ")}</small>
                <TextButton onClick={() => add(name, { mate: name })}>Add a step</TextButton>
                <RemoveButton
                  label={`Delete the mate ${name}`}
                  onClick={() => rewrite(cell.id, withoutMate(cell.content, name))}
                />
              </div>
            );
          })}
        </Section>
      )}
      <Findings />
    </div>
  );
}
