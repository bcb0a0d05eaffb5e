/** What an action must stay within. */

import { edit } from "../../documents/editable";
import { entriesAt, type Json, type JsonObject, listAt, setIn, textAt } from "../../documents/json";
import { SIGNALS, unitOfSignal } from "../conditions";
import { AddButton, AddMenu, drop, put, Remove, Select } from "../inputs/controls";
import { type At, Value } from "../inputs/Value";
import { inWords } from "../laws";
import { withUnit } from "../quantities";
import { below, Row, type RowProps, read, Setting } from "./Row";
import classes from "./rows.module.css";

/** The language's defaults. Travel and turn get these on top of what the action's moves need. */
const LIMITS = { time: "30 s", travel: "100 mm", turn: "45 deg", force: "60 N", torque: "6 N*m" };

export function Limits(at: RowProps) {
  const written = entriesAt(read(at)).map(([key]) => key);
  const offers = Object.entries(LIMITS)
    .filter(([key]) => !written.includes(key))
    .map(([key, first]) => ({ words: `${key} (${first})`, take: () => put(below(at, key), first) }));
  return (
    <Row title="Limits">
      {written.map((key) => (
        <Setting key={key} {...below(at, key)} words={inWords(key)} label={`${key} limit`} unit={unitOfSignal(key)} />
      ))}
      {written.length === 0 && "the defaults"}
      <AddMenu label="Add a limit" offers={offers} />
    </Row>
  );
}

export const FIRST_TUBE = { points: [{ fz: "0 N" }], tolerance: { fz: "10 N" } };

const TUBE_SIGNALS = [...SIGNALS.keys()].filter((signal) => !signal.includes(" "));

/** With a value in each point for exactly the signals that the tube names. */
function squared(tube: JsonObject): JsonObject {
  const signals = [textAt(tube, "along"), ...entriesAt(tube, "tolerance").map(([signal]) => signal)].filter(Boolean);
  const cell = (point: Json, signal: string) => [signal, textAt(point, signal) || withUnit("0", unitOfSignal(signal))];
  const points = listAt(tube, "points").map((point) =>
    Object.fromEntries(signals.map((signal) => cell(point, signal))),
  );
  return { ...tube, points };
}

/** A column for each signal: the points of the path, then how far it may be off. */
export function Tube(at: RowProps) {
  const tube = Object.fromEntries(entriesAt(read(at)));
  const [along, points] = [textAt(tube, "along"), listAt(tube, "points")];
  const supervised = entriesAt(tube, "tolerance").map(([signal]) => signal);
  const signals = [...new Set([along, ...supervised])].filter(Boolean);
  const write = (changed: JsonObject) => edit(at.document, at.path, squared(changed));
  const cell = (field: At, signal: string, label: string) => (
    <div className={classes.value}>
      <Value {...field} label={label} unit={unitOfSignal(signal)} />
    </div>
  );
  const watch = (signal: string) => ({
    words: SIGNALS.get(signal)?.words ?? signal,
    take: () => write(setIn(tube, ["tolerance", signal], withUnit("1", unitOfSignal(signal)))),
  });
  return (
    <Row title="Tube" removes={[at, "the tube"]}>
      along
      <Select
        label="tube along"
        value={along}
        options={[{ value: "", words: "nothing" }, ...TUBE_SIGNALS]}
        onChoose={(signal) => write(setIn(tube, ["along"], signal || undefined))}
      />
      <AddMenu
        label="Add a signal to the tube"
        offers={TUBE_SIGNALS.filter((one) => !signals.includes(one)).map(watch)}
      >
        signal
      </AddMenu>
      <AddButton
        label="Add a point to the tube"
        onClick={() => write({ ...tube, along: along || "z", points: [...points, points.at(-1) ?? {}] })}
      >
        point
      </AddButton>
      <table className={classes.tube} aria-label="Tube">
        <thead>
          <tr>
            <td />
            {signals.map((signal) => (
              <th key={signal} scope="col">
                {signal}
                {supervised.length > 1 && supervised.includes(signal) && (
                  <Remove
                    what={`${signal} from the tube`}
                    onClick={() => write(setIn(tube, ["tolerance", signal], undefined))}
                  />
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...points.keys()].map((index) => (
            <tr key={index}>
              <th scope="row">
                {index + 1}
                {points.length > 1 && (
                  <Remove what={`tube point ${index + 1}`} onClick={() => drop(below(at, "points", index))} />
                )}
              </th>
              {signals.map((signal) => (
                <td key={signal}>
                  {cell(below(at, "points", index, signal), signal, `tube point ${index + 1} ${signal}`)}
                </td>
              ))}
            </tr>
          ))}
          <tr>
            <th scope="row">±</th>
            {signals.map((signal) => (
              <td key={signal}>
                {supervised.includes(signal) &&
                  cell(below(at, "tolerance", signal), signal, `tube tolerance ${signal}`)}
              </td>
            ))}
          </tr>
        </tbody>
      </table>
    </Row>
  );
}
