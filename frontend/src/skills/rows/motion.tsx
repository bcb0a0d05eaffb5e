/** How an action moves, apart from the laws of its axes. */

import { Flag, SomeOf } from "../../documents/Choices";
import { edit } from "../../documents/editable";
import { entriesAt, type Json, type JsonObject, listAt, textAt } from "../../documents/json";
import { wrenchOf } from "../direction";
import { parametersOfType, renameKey } from "../expressions";
import { AddButton, AddMenu, Choose, drop, type Offer, put, Remove, Select } from "../inputs/controls";
import { Postures } from "../inputs/Postures";
import { Reference } from "../inputs/Reference";
import { type At, Value } from "../inputs/Value";
import { AXES, isAngular } from "../laws";
import { useCard } from "../panel";
import { change } from "../parameters";
import { Laws } from "./axes";
import { below, beside, Clause, Row, type RowProps, read, Setting } from "./Row";
import classes from "./rows.module.css";

/** `path` is that of the chain's `frame`. */
export function Steering(frame: RowProps) {
  const { use } = useCard();
  return (
    <Row title="Steer">
      <Reference {...beside(frame, "tool")} type="frame" label="tool" scope={use} fallback="tool" />
      <Clause>
        in
        <Reference {...frame} type="frame" label="frame" scope={use} fallback="world" />
      </Clause>
    </Row>
  );
}

const WRENCH = AXES.map(wrenchOf);

/** For a force, then for a torque. The first value also gives the usual unit. */
const BOUND_KEYS: Record<string, { words: string; first: [string, string] }> = {
  min: { words: "at least", first: ["-20 N", "-2 N*m"] },
  max: { words: "at most", first: ["20 N", "2 N*m"] },
  stiffness: { words: "stiffness", first: ["30 N/mm", "500 N*m/rad"] },
  noise: { words: "noise", first: ["0.1 N", "0.004 N*m"] },
  surface_error: { words: "surface error", first: ["0.1 mm", "0.1 deg"] },
};

export function Bounds(bounds: RowProps) {
  const signals = entriesAt(read(bounds)).map(([signal]) => signal);
  return signals.map((signal) => {
    const at = below(bounds, signal);
    const first = (key: string) => BOUND_KEYS[key]?.first[Number(signal.startsWith("t"))] ?? "";
    const unit = (key: string) => first(key).split(" ")[1];
    const given = entriesAt(read(at)).map(([key]) => key);
    const offers = Object.entries(BOUND_KEYS).flatMap(([key, { words }]) => {
      const value = key === "stiffness" ? [`0 ${unit(key)}`, first(key)] : first(key);
      return given.includes(key) ? [] : { words, take: () => put(below(at, key), value) };
    });
    return (
      <Row key={signal} title="Keep" removes={[at, `the bound on ${signal}`]}>
        <Select
          strong
          label={`bound on ${signal}`}
          value={signal}
          options={WRENCH.filter((other) => other === signal || !signals.includes(other))}
          onChoose={(to) => change(at.document, (content) => renameKey(content, [...bounds.path], signal, to))}
        />
        {given.map((key) => {
          const label = `${signal} ${key.replace("_", " ")}`;
          if (key === "soft") return null;
          return key === "stiffness" ? (
            <Clause key={key}>
              stiffness
              <Value {...below(at, key, 0)} label={`${label} 1`} unit={unit(key)} />
              to
              <Value {...below(at, key, 1)} label={`${label} 2`} unit={unit(key)} />
              <Remove what={label} onClick={() => drop(below(at, key))} />
            </Clause>
          ) : (
            <Setting
              key={key}
              {...below(at, key)}
              words={BOUND_KEYS[key]?.words ?? key}
              label={label}
              unit={unit(key)}
            />
          );
        })}
        <Flag {...below(at, "soft")} label={`${signal} soft`} words={["hard", "soft"]} />
        <AddMenu label={`Add a setting to the bound on ${signal}`} offers={offers} />
      </Row>
    );
  });
}

const isSweep = (type: string) => type === "spiral" || type === "raster";
const sizeOn = (axis: string) => (isAngular(axis) ? "2 deg" : "2 mm");
const unitOn = (axis = "x") => (isAngular(axis) ? "deg" : "mm");

/** The pattern as another type, with the keys that that one takes. A sweep has two axes. */
function retyped(pattern: Json, type: string): JsonObject {
  const kept = (key: string, first: string) => ({ [key]: textAt(pattern, key) || first });
  const sizes = entriesAt(pattern, "amplitude");
  if (!isSweep(type)) return { type, amplitude: Object.fromEntries(sizes), ...kept("frequency", "2 Hz") };
  const spare = AXES.filter((axis) => sizes.every(([name]) => name !== axis)).map(
    (axis) => [axis, sizeOn(axis)] as const,
  );
  const two = [...sizes, ...spare].slice(0, 2);
  const [earlier, later] = AXES.filter((axis) => two.some(([name]) => name === axis));
  const pace = { ...kept("pitch", `0.5 ${unitOn(later)}`), ...kept("speed", `6 ${unitOn(earlier)}/s`) };
  return { type, amplitude: Object.fromEntries(two), ...pace };
}

export function Patterns(patterns: RowProps) {
  return [...listAt(read(patterns)).entries()].map(([index, pattern]) => {
    const [at, type] = [below(patterns, index), textAt(pattern, "type")];
    const amplitude = below(at, "amplitude");
    const axes = entriesAt(read(amplitude)).map(([axis]) => axis);
    const [earlier, later] = AXES.filter((axis) => axes.includes(axis));
    const units = isSweep(type) ? { pitch: unitOn(later), speed: `${unitOn(earlier)}/s` } : { frequency: "Hz" };
    const spare = AXES.filter((axis) => !axes.includes(axis));
    return (
      <Row key={index} title="Pattern" removes={[at, `the ${type}`]}>
        <Select
          strong
          label="pattern"
          value={type}
          options={["spiral", "raster", "lissajous", "wiggle"]}
          onChoose={(to) => edit(at.document, at.path, retyped(pattern, to))}
        />
        {axes.map((axis) => (
          <Clause key={axis}>
            <span className={classes.direction} data-axis={axis.at(-1)}>
              <Select
                label={`${type} axis ${axis}`}
                value={axis}
                options={AXES.filter((other) => other === axis || spare.includes(other))}
                onChoose={(to) => change(at.document, (content) => renameKey(content, [...amplitude.path], axis, to))}
              />
            </span>
            ±
            <Value {...below(amplitude, axis)} label={`${type} amplitude ${axis}`} unit={unitOn(axis)} />
            {axes.length > (isSweep(type) ? 2 : 1) && (
              <Remove what={`${axis} from the ${type}`} onClick={() => drop(below(amplitude, axis))} />
            )}
          </Clause>
        ))}
        {(!isSweep(type) || axes.length < 2) && (
          <AddMenu
            label={`Add an axis to the ${type}`}
            offers={spare.map((axis) => ({
              words: `on ${axis}`,
              take: () => put(below(amplitude, axis), sizeOn(axis)),
            }))}
          />
        )}
        {Object.entries(units).map(([key, unit]) => (
          <Clause key={key}>
            {key}
            <Value {...below(at, key)} label={`${type} ${key}`} unit={unit} />
          </Clause>
        ))}
      </Row>
    );
  });
}

export function Centre(at: RowProps) {
  return (
    <Row title="Centre" removes={[at, "the centre"]}>
      {["x", "y", "z"].map((axis, index) => (
        <Clause key={axis}>
          {axis}
          <Value {...below(at, index)} label={`centre ${axis}`} unit="mm" />
        </Clause>
      ))}
    </Row>
  );
}

/** Adds to the end of a list, which need not be there yet. */
export function append(list: At, item: Json): void {
  put(list, [...listAt(read(list)), item]);
}

/** What can be added to any chain, the action's own included. */
export function chainOffers(chain: At): Offer[] {
  const unbounded = ["fz", ...WRENCH].find((signal) => !read(chain, "bounds", signal));
  const max = unbounded?.startsWith("t") ? "2 N*m" : "20 N";
  const offers = [
    { words: "search pattern", take: () => append(below(chain, "patterns"), retyped({}, "spiral")) },
    unbounded && { words: "force bound", take: () => put(below(chain, "bounds", unbounded), { max }) },
    !read(chain, "centre") && {
      words: "centre of compliance",
      take: () => put(below(chain, "centre"), ["0 mm", "0 mm", "0 mm"]),
    },
  ];
  return offers.flatMap((offer) => offer || []);
}

export function Chains(chains: RowProps) {
  return [...listAt(read(chains)).keys()].map((index) => {
    const [at, title] = [below(chains, index), `chain ${index + 2}`];
    return (
      <fieldset key={index} className={classes.chain} aria-label={title}>
        <legend>
          Chain {index + 2} <Remove what={title} onClick={() => drop(at)} />
        </legend>
        <Steering {...below(at, "frame")} />
        <Laws {...below(at, "axes")} otherwise="free" />
        <Patterns {...below(at, "patterns")} />
        {read(at, "centre") && <Centre {...below(at, "centre")} />}
        <Bounds {...below(at, "bounds")} />
        <AddMenu label={`Add to ${title}`} offers={chainOffers(at)}>
          Add
        </AddMenu>
      </fieldset>
    );
  });
}

export function Joints(at: RowProps) {
  const { use } = useCard();
  const to = below(at, "to");
  const angles = listAt(read(to));
  const isAngles = Array.isArray(read(to));
  return (
    <Row title="Joints" removes={[at, "the joint move"]}>
      <Select
        strong
        label="joint target"
        value={isAngles ? "To the angles" : "To the frame"}
        options={["To the frame", "To the angles"]}
        onChoose={() => put(to, isAngles ? "tool" : Array(6).fill(""))}
      />
      {!isAngles && <Reference {...to} type="frame" label="joints to" scope={use} />}
      {[...angles.keys()].map((index) => (
        <Value
          key={index}
          {...below(to, index)}
          label={`joints to ${index + 1}`}
          placeholder={`J${index + 1}`}
          unit="deg"
        />
      ))}
      {angles.length > 1 && <Remove what="the last joint" onClick={() => drop(below(to, angles.length - 1))} />}
      {isAngles && <AddButton label="Add a joint" onClick={() => put(below(to, angles.length), "")} />}
      <Via {...below(at, "via")} />
      <Clause>
        at
        <Value {...below(at, "speed")} label="joint speed" unit="" optional placeholder="0.3" />
        of top speed
      </Clause>
    </Row>
  );
}

function Via(at: RowProps) {
  const paths = parametersOfType(at.document.content, "path");
  const isWritten = listAt(read(at)).length > 0;
  if (!isWritten && paths.length === 0 && !textAt(read(at))) return null;
  return (
    <Clause>
      by way of
      {isWritten ? (
        <Postures {...at} label="via" />
      ) : (
        <Choose {...at} label="joints via" options={[{ value: "", words: "nothing" }, ...paths]} />
      )}
    </Clause>
  );
}

export function Blend(at: RowProps) {
  return (
    <Row title="Blend" removes={[at, "the blend"]}>
      <Value {...at} label="blend" unit="mm" />
      before the target
    </Row>
  );
}

const OBJECTIVES = {
  joint_speed: "least joint speed",
  joint_limits: "away from limits",
  collisions: "no collisions",
  reflected_mass: "least reflected mass",
};

export function Redundancy(at: RowProps) {
  return (
    <Row title="Spare axes" removes={[at, "the use of spare axes"]}>
      <SomeOf {...at} label="redundancy" options={OBJECTIVES} />
    </Row>
  );
}
