import { Section, TextButton } from "../cells/Form";
import { listAt, textAt } from "../documents/json";
import { select, useBench } from "./bench";
import classes from "./panel.module.css";
import { directionText, keepProposal, type Proposal, useProposals } from "./proposal";
import { counted } from "./words";

/** What was found in the CAD file, and the parts of it that the robot does not fit. */
export function Findings() {
  const { assembly, tree } = useBench();
  const proposal = useProposals(({ byAssembly }) => byAssembly[assembly.id.name]);
  const leftOut = listAt(assembly.content, "left_out").filter(
    (entry) => !tree.operations.some(({ part }) => part === textAt(entry, "part")),
  );
  const reasons = [...new Set(leftOut.map((entry) => textAt(entry, "reason")))];
  return (
    <>
      {proposal && <Found proposal={proposal} onHide={() => keepProposal(assembly.id.name, undefined)} />}
      {leftOut.length > 0 && (
        <Section title="Left out" note={`The robot does not fit ${counted(leftOut.length, "part")} of the drawing.`}>
          <ul className={classes.findings}>
            {reasons.map((reason) => (
              <li key={reason}>
                <Names
                  names={leftOut
                    .filter((entry) => textAt(entry, "reason") === reason)
                    .map((entry) => textAt(entry, "part"))}
                />
                <small>{reason}</small>
              </li>
            ))}
          </ul>
        </Section>
      )}
    </>
  );
}

function Names({ names }: { names: string[] }) {
  return names.map((name) => (
    <button key={name} type="button" className={classes.name} onClick={() => select({ item: name })}>
      {name}
    </button>
  ));
}

function Found({
  proposal: { base, parts, contacts, order, interlocked },
  onHide,
}: {
  proposal: Proposal;
  onHide: () => void;
}) {
  const kinds = new Set(parts.map(({ product }) => product)).size;
  const figures = `${counted(parts.length, "part")} of ${counted(kinds, "kind")}, with ${counted(contacts.length, "contact")}`;
  return (
    <Section
      title="Found in the drawing"
      note={`${figures}. The base is ${base}. ${interlocked.length === 0 ? "Every part has a way in." : ""}`}
      action={<TextButton onClick={onHide}>Dismiss</TextButton>}
    >
      {interlocked.length > 0 && (
        <ul className={classes.findings} aria-label="Parts that block each other">
          {interlocked.map((names) => (
            <li key={names.join()}>
              <Names names={names} />
              <small>These block each other: no straight motion takes them apart.</small>
            </li>
          ))}
        </ul>
      )}
      <details className={classes.order}>
        <summary>The order in which they go in</summary>
        <ol>
          {order.map(({ part, carries, into, direction, clearance_mm, mate }) => (
            <li key={part}>
              <b>{[part, ...carries].join(" + ")}</b>
              {into.length > 0 && ` into ${into.join(", ")}`}
              <small>
                {[
                  direction ? `along ${directionText(direction)}` : "no way in",
                  clearance_mm != null && `clearance ${Number(clearance_mm.toFixed(3))} mm`,
                  mate ? "by the robot" : "left out",
                ]
                  .filter(Boolean)
                  .join(" · ")}
              </small>
            </li>
          ))}
        </ol>
      </details>
    </Section>
  );
}
