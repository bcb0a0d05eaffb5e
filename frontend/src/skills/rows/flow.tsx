/** What follows an action. */

import { useShown } from "../../app/context";
import { entriesAt, type JsonObject, listAt, setIn, textAt } from "../../documents/json";
import { identifierProblem, renameIdentifier } from "../expressions";
import { ConditionField } from "../inputs/ConditionField";
import { AddMenu, Choose, drop, focusSoon, type Offer, put, Remove } from "../inputs/controls";
import { NameBox } from "../inputs/NameBox";
import { type At, Value } from "../inputs/Value";
import { targetsOf } from "../operations";
import { change } from "../parameters";
import { below, beside, Clause, Row, type RowProps, read, Setting } from "./Row";

export function Remember(at: RowProps) {
  const skill = at.document;
  return entriesAt(read(at)).map(([name]) => (
    <Row key={name} title="Remember" removes={[below(at, name), `the remembered ${name}`]}>
      <NameBox
        name={name}
        label={`name of ${name}`}
        problemOf={(to) => identifierProblem(skill.content, to)}
        onRename={(to) => change(skill, (content) => renameIdentifier(content, name, to))}
      />
      =
      <Value {...below(at, name)} label={`remember ${name}`} placeholder="z, or pose" />
    </Row>
  ));
}

export function Recovery(at: RowProps) {
  const actions = listAt(at.document.content, "actions").map((action) => textAt(action, "name"));
  return (
    <Row title="If it fails" removes={[at, "the recovery"]}>
      <Clause>
        go to
        <Choose {...below(at, "go_to")} label="on failure go to" options={actions} />
      </Clause>
      <Clause>
        retries
        <Value {...below(at, "retries")} label="retries" optional placeholder="1" />
      </Clause>
    </Row>
  );
}

/** Adds a branch before the last one if that is always taken. A plain `next` becomes that last one. */
export function addBranch(next: At, otherwise: string): void {
  const written = listAt(read(next));
  const branches = written.length > 0 ? written : [{ go_to: textAt(read(next)) || otherwise }];
  const index = branches.length - Number(entriesAt(branches.at(-1)).length === 1);
  const isAnswered = read(beside(next, "prompt")) || read(beside(next, "skill"));
  const branch: JsonObject = isAnswered ? { outcome: "", go_to: "failed" } : { when: "fz >= 3 N", go_to: "done" };
  change(next.document, (content) => setIn(content, next.path, branches.toSpliced(index, 0, branch)));
  focusSoon(below(next, index));
}

export function Next(at: RowProps) {
  const { open } = useShown();
  const targets = targetsOf(at.document.content);
  const branches = read(at);
  if (!Array.isArray(branches)) {
    return (
      <Row title="Then" removes={[at, "the jump"]}>
        go to
        <Choose {...at} label="next" options={targets} />
      </Row>
    );
  }
  const [prompt, called] = [read(beside(at, "prompt")), textAt(read(beside(at, "skill")))];
  const outcomes = [
    ...listAt(prompt, "choices").map(String),
    ...listAt(called ? open.contents(called) : undefined, "outcomes").map((outcome) => textAt(outcome, "name")),
  ];
  if (outcomes.length === 0 && (prompt || called)) outcomes.push(prompt ? "continue" : "done");

  return [...branches.entries()].map(([index, branch]) => {
    const [here, label] = [below(at, index), `branch ${index + 1}`];
    const has = (key: string) => read(here, key) !== undefined;
    const adds = (key: string, words: string, first: string | number | undefined): Offer[] =>
      has(key) || first === undefined ? [] : [{ words, take: () => put(below(here, key), first) }];
    const sooner = () => put(at, branches.toSpliced(index, 1).toSpliced(index - 1, 0, branch));
    const offers = [
      ...adds("when", "only if a condition holds", "fz >= 3 N"),
      ...adds("outcome", "only on an outcome", outcomes[0]),
      ...adds("times", "at most so many times", 3),
      ...(index > 0 ? [{ words: "try it before the one above", take: sooner }] : []),
    ];
    return (
      <Row key={index} title={index === 0 ? "Then" : "or else"} removes={[here, label]}>
        {has("outcome") && (
          <Clause>
            on <Choose {...below(here, "outcome")} label={`${label} outcome`} options={outcomes} />
            <Remove what={`${label} outcome`} onClick={() => drop(below(here, "outcome"))} />
          </Clause>
        )}
        {has("when") && (
          <Clause>
            if <ConditionField {...below(here, "when")} label={`${label} when`} placeholder="a condition" />
          </Clause>
        )}
        <Clause>
          go to <Choose {...below(here, "go_to")} label={`${label} go to`} options={targets} />
        </Clause>
        {has("times") && <Setting {...below(here, "times")} words="times, at most" label={`${label} times`} />}
        <AddMenu label={`Add to ${label}`} offers={offers} />
      </Row>
    );
  });
}
