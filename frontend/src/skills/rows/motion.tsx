/** How an action moves. */

import { Menu } from "@mantine/core";
import { Flag, OneOf, SomeOf } from "../../documents/Choices";
import { edit } from "../../documents/editable";
import { Field, Fields } from "../../documents/Field";
import { entriesAt, getIn, listAt, textAt } from "../../documents/json";
import { describeLaws, inWords, WORD_LAWS } from "../laws";
import classes from "../skills.module.css";
import { AxisBadge, Clause, Row, type RowProps } from "./Row";

/** `path` is that of the chain's `frame`. */
export function Steering({ document, path }: RowProps) {
  return (
    <Row title="Steer">
      <Field document={document} path={[...path.slice(0, -1), "tool"]} label="tool" type="name" placeholder="tool" />
      in
      <Field document={document} path={path} label="frame" type="name" placeholder="world" />
    </Row>
  );
}

export function Laws({ document, path, otherwise = "hold" }: RowProps & { otherwise?: "hold" | "free" }) {
  function choose(axis: string, law: string) {
    const isImplied = law === otherwise && getIn(document.base.content, [...path, axis]) !== law;
    edit(document, [...path, axis], isImplied ? undefined : law);
  }
  return (
    <div className={classes.laws}>
      {describeLaws(getIn(document.content, path), otherwise).map(({ axes, kind, clauses }) => {
        const [axis = ""] = axes;
        const hasValues = clauses.some(({ key }) => key);
        return (
          <div key={axis} className={classes.law} data-kind={kind}>
            {axes.map((name) =>
              hasValues ? (
                <AxisBadge key={name} name={name} />
              ) : (
                <Menu key={name} position="bottom-start" shadow="md">
                  <Menu.Target>
                    <button type="button" className={classes.axis} data-axis={name.at(-1)} aria-label={`${name} law`}>
                      {name}
                    </button>
                  </Menu.Target>
                  <Menu.Dropdown>
                    {Object.entries(WORD_LAWS).map(([law, { words }]) => (
                      <Menu.Item key={law} onClick={() => choose(name, law)}>
                        {words}
                      </Menu.Item>
                    ))}
                  </Menu.Dropdown>
                </Menu>
              ),
            )}
            <div className={classes.value}>
              {clauses.map(({ words, key }) => (
                <Clause key={key ?? words}>
                  <span>{words}</span>
                  {key && <Fields document={document} path={[...path, axis, key]} label={`${axis} ${inWords(key)}`} />}
                </Clause>
              ))}
            </div>
          </div>
        );
      })}
    </div>
  );
}

const SIDES: Record<string, string> = { min: "at least", max: "at most" };

export function Bounds({ document, path }: RowProps) {
  return entriesAt(document.content, ...path).map(([signal, bound]) => (
    <Row key={signal} title={`Keep ${signal}`}>
      {entriesAt(bound)
        .filter(([key]) => key !== "soft")
        .map(([key]) => (
          <Clause key={key}>
            {SIDES[key] ?? inWords(key)}
            <Fields document={document} path={[...path, signal, key]} label={`${signal} ${inWords(key)}`} />
          </Clause>
        ))}
      <Flag document={document} path={[...path, signal, "soft"]} label={`${signal} soft`} words={["hard", "soft"]} />
    </Row>
  ));
}

// The patterns of one family take the same keys, so one can stand in for another.
const PATTERN_FAMILIES = [
  ["spiral", "raster"],
  ["lissajous", "wiggle"],
];

export function Patterns({ document, path }: RowProps) {
  return [...listAt(document.content, ...path).entries()].map(([index, pattern]) => {
    const [at, type] = [[...path, index], textAt(pattern, "type")];
    const options = PATTERN_FAMILIES.find((family) => family.includes(type)) ?? [];
    return (
      <Row key={index} title="Pattern">
        <OneOf document={document} path={[...at, "type"]} label="pattern" options={options} />
        {entriesAt(pattern, "amplitude").map(([axis]) => (
          <Clause key={axis}>
            <AxisBadge name={axis} /> ±
            <Field document={document} path={[...at, "amplitude", axis]} label={`${type} amplitude ${axis}`} />
          </Clause>
        ))}
        {entriesAt(pattern)
          .filter(([key]) => key !== "type" && key !== "amplitude")
          .map(([key]) => (
            <Clause key={key}>
              {inWords(key)}
              <Fields document={document} path={[...at, key]} label={`${type} ${inWords(key)}`} />
            </Clause>
          ))}
      </Row>
    );
  });
}

export function Centre({ document, path }: RowProps) {
  return (
    <Row title="Centre">
      {["x", "y", "z"].map((axis, index) => (
        <Clause key={axis}>
          {axis}
          <Field document={document} path={[...path, index]} label={`centre ${axis}`} />
        </Clause>
      ))}
    </Row>
  );
}

export function Chains({ document, path }: RowProps) {
  return [...listAt(document.content, ...path).entries()].map(([index, chain]) => {
    const at = (key: string) => ({ document, path: [...path, index, key] });
    return (
      <fieldset key={index} className={classes.chain}>
        <legend>Chain {index + 2}</legend>
        <Steering {...at("frame")} />
        <Laws {...at("axes")} otherwise="free" />
        <Patterns {...at("patterns")} />
        {listAt(chain, "centre").length > 0 && <Centre {...at("centre")} />}
        <Bounds {...at("bounds")} />
      </fieldset>
    );
  });
}

export function Joints({ document, path }: RowProps) {
  const toFrame = !Array.isArray(getIn(document.content, [...path, "to"]));
  return (
    <Row title="Joints">
      move to
      <Fields document={document} path={[...path, "to"]} label="joints to" type={toFrame ? "name" : "quantity"} />
      <Clause>
        at
        <Field document={document} path={[...path, "speed"]} label="joint speed" type="optional" placeholder="0.3" />
        of top speed
      </Clause>
    </Row>
  );
}

const OBJECTIVES = {
  joint_speed: "least joint speed",
  joint_limits: "away from limits",
  collisions: "no collisions",
  reflected_mass: "least reflected mass",
};

export function Redundancy(props: RowProps) {
  return (
    <Row title="Spare axes">
      <SomeOf {...props} label="redundancy" options={OBJECTIVES} />
    </Row>
  );
}
