/** What an action does besides moving: gripper, outputs, sensor and operator. */

import { Flag, OneOf } from "../../documents/Choices";
import { Field, Fields } from "../../documents/Field";
import { entriesAt, getIn, isObject, listAt } from "../../documents/json";
import { Clause, Row, type RowProps } from "./Row";

export function Gripper({ document, path }: RowProps) {
  if (!isObject(getIn(document.content, path))) {
    return (
      <Row title="Gripper">
        <OneOf document={document} path={path} label="gripper" options={["open", "close"]} />
      </Row>
    );
  }
  return (
    <Row title="Gripper">
      <Clause>
        to a width of
        <Field document={document} path={[...path, "width"]} label="gripper width" />
      </Clause>
      <Clause>
        holding
        <Field document={document} path={[...path, "payload"]} label="payload" type="optional" placeholder="default" />
      </Clause>
    </Row>
  );
}

export function Outputs({ document, path }: RowProps) {
  return (
    <Row title="Switch">
      {entriesAt(document.content, ...path).map(([name]) => (
        <Clause key={name}>
          {name}
          <Flag document={document} path={[...path, name]} label={`output ${name}`} words={["off", "on"]} />
        </Clause>
      ))}
    </Row>
  );
}

export function Tare(props: RowProps) {
  return (
    <Row title="Tare">
      zero the sensor first
      <Flag {...props} label="tare" />
    </Row>
  );
}

export function Prompt({ document, path }: RowProps) {
  const choices = [...path, "choices"];
  return (
    <>
      <Row title="Ask">
        <Field document={document} path={[...path, "text"]} label="prompt text" type="name" />
      </Row>
      <Row title="Choices">
        {listAt(document.content, ...choices).length > 0 ? (
          <Fields document={document} path={choices} label="choice" type="name" />
        ) : (
          "continue"
        )}
      </Row>
    </>
  );
}
