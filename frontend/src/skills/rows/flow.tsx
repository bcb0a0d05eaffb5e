/** What follows an action. */

import { Field } from "../../documents/Field";
import { entriesAt, getIn, type Path } from "../../documents/json";
import { Clause, PlainRow, Row, type RowProps } from "./Row";

export function Remember({ document, path }: RowProps) {
  return (
    <Row title="Remember">
      {entriesAt(document.content, ...path).map(([name]) => (
        <Clause key={name}>
          {name} =
          <Field document={document} path={[...path, name]} label={`remember ${name}`} />
        </Clause>
      ))}
    </Row>
  );
}

export function Recovery({ document, path }: RowProps) {
  return (
    <Row title="If it fails">
      <Clause>
        go to
        <Field document={document} path={[...path, "go_to"]} label="on failure go to" type="name" />
      </Clause>
      <Clause>
        retries
        <Field document={document} path={[...path, "retries"]} label="retries" type="optional" placeholder="1" />
      </Clause>
    </Row>
  );
}

export function Next({ document, path }: RowProps) {
  const branches = getIn(document.content, path);
  if (!Array.isArray(branches)) {
    return <PlainRow document={document} path={path} title="Then" before="go to" type="name" />;
  }
  const has = (at: Path) =>
    [document.content, document.base.content].some((side) => (getIn(side, at) ?? null) !== null);
  return [...branches.keys()].map((index) => {
    const field = (key: string, words: string) => ({
      document,
      path: [...path, index, key],
      label: `branch ${index + 1} ${words}`,
    });
    return (
      <Row key={index} title={index === 0 ? "Then" : "or else"}>
        {has([...path, index, "outcome"]) && (
          <Clause>
            on <Field {...field("outcome", "outcome")} type="name" />
          </Clause>
        )}
        {has([...path, index, "when"]) && (
          <Clause>
            if <Field {...field("when", "when")} type="optional" placeholder="always" />
          </Clause>
        )}
        <Clause>
          go to <Field {...field("go_to", "go to")} type="name" />
        </Clause>
        {has([...path, index, "times"]) && (
          <Clause>
            at most <Field {...field("times", "times")} type="optional" placeholder="any" /> times
          </Clause>
        )}
      </Row>
    );
  });
}
