/** The law of each axis. */

import { Menu } from "@mantine/core";
import { Fields } from "../../documents/Field";
import { getIn, isObject, type Json, type JsonObject, setIn } from "../../documents/json";
import { aim, DIRECTIONS, directionName, drivesOf, followDirection } from "../direction";
import { AddMenu, focusSoon, type Offer, Remove, Select } from "../inputs/controls";
import { type At, Value } from "../inputs/Value";
import {
  asMapping,
  changedLaw,
  describeLaws,
  firstValue,
  hasValue,
  inWords,
  type LawLine,
  type LawName,
  lawsFor,
  settingsFor,
  stiffened,
  wordsOf,
} from "../laws";
import { change, without } from "../parameters";
import { AxisBadge, below, Clause, type RowProps, read, Setting } from "./Row";
import classes from "./rows.module.css";

const MOTIONS = ["velocity", "move_to", "move_by"];

const SETTING_WORDS: Record<string, string> = {
  speed: "top speed",
  against: "stiffness of the contact",
  stiffness: "spring",
  filter: "low-pass filter",
};

const unitOf = (key: string, axis: string) => firstValue(key, axis).split(" ")[1] ?? "";

export function Laws({ otherwise = "hold", ...axes }: RowProps & { otherwise?: LawName }) {
  function choose(axis: string, name: LawName) {
    const { document, path } = below(axes, axis);
    const isImplied = name === otherwise && getIn(document.base.content, path) !== name;
    const law = changedLaw(read(axes, axis), name, axis);
    change(document, (content) => (isImplied ? without(content, path, path.length - 2) : setIn(content, path, law)));
    if (hasValue(name)) focusSoon(below(axes, axis, name));
  }
  return (
    <div className={classes.laws}>
      {describeLaws(read(axes), otherwise).map((line) => {
        const [axis = ""] = line.axes;
        const isIdle = (line.law === "hold" || line.law === "free") && line.settings.length === 0;
        return (
          <div key={axis} className={classes.law} data-idle={isIdle || undefined}>
            {isIdle ? (
              <>
                {line.axes.map((name) => (
                  <IdleAxis key={name} axis={name} onChoose={(law) => choose(name, law)} />
                ))}
                <span className={classes.value}>{wordsOf(line.law, axis)}</span>
              </>
            ) : (
              <Law axes={axes} axis={axis} line={line} onChoose={(law) => choose(axis, law)} />
            )}
          </div>
        );
      })}
    </div>
  );
}

function IdleAxis({ axis, onChoose }: { axis: string; onChoose: (law: LawName) => void }) {
  return (
    <Menu position="bottom-start" shadow="md">
      <Menu.Target>
        <button type="button" className={classes.axis} aria-label={`${axis} law`} title={`Choose what ${axis} does`}>
          {axis}
        </button>
      </Menu.Target>
      <Menu.Dropdown>
        {lawsFor(axis).map((law) => (
          <Menu.Item key={law} py={3} onClick={() => onChoose(law)}>
            {wordsOf(law, axis)}
            {hasValue(law) && "…"}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

interface LawProps {
  axes: At;
  axis: string;
  line: LawLine;
  onChoose: (law: LawName) => void;
}

function Law({ axes, axis, line: { law, settings }, onChoose }: LawProps) {
  const { document } = axes;
  const [at, written, chainPath] = [below(axes, axis), read(axes, axis), axes.path.slice(0, -1)];
  const drive = drivesOf(getIn(document.content, chainPath)).find((drive) => drive.axis === axis);
  const write = (changed: Json) => change(document, (content) => setIn(content, at.path, changed));
  const changeChain = (how: (chain: JsonObject) => JsonObject) =>
    change(document, (content) => {
      const chain = getIn(content, chainPath);
      return isObject(chain) ? setIn(content, chainPath, how(chain)) : content;
    });

  /** A sign that is typed turns the thresholds round, as an arrow does. */
  function followSign() {
    changeChain((chain) => {
      const typed = drivesOf(chain).find((drive) => drive.axis === axis);
      return drive && typed ? followDirection(chain, drive, typed, true) : chain;
    });
  }

  const offers: Offer[] = settingsFor(written)
    .filter((key) => !settings.includes(key))
    .map((key) => ({
      words: SETTING_WORDS[key] ?? inWords(key),
      take() {
        write({ ...asMapping(written), [key]: firstValue(key, axis) });
        focusSoon(below(at, key));
      },
    }));
  if (MOTIONS.includes(law) && !settings.includes("compliant")) {
    offers.push({ words: "give way to force", take: () => write({ ...asMapping(written), compliant: true }) });
  }

  return (
    <>
      {drive ? (
        <span className={classes.direction} data-axis={axis.at(-1)} title="Direction">
          <Select
            label={`${axis} direction`}
            value={directionName(drive)}
            options={DIRECTIONS.map(directionName)}
            onChoose={(name) => {
              const to = DIRECTIONS.find((direction) => directionName(direction) === name);
              if (to) changeChain((chain) => aim(chain, axis, to));
            }}
          />
        </span>
      ) : (
        <AxisBadge name={axis} />
      )}
      <div className={classes.value}>
        <Clause>
          <Select
            strong
            label={`${axis} law`}
            value={law}
            options={lawsFor(axis).map((value) => ({ value, words: wordsOf(value, axis) }))}
            onChoose={(name) => onChoose(name as LawName)}
          />
          {hasValue(law) && (
            <Value {...below(at, law)} label={`${axis} ${inWords(law)}`} unit={unitOf(law, axis)} onText={followSign} />
          )}
        </Clause>
        {settings.map((key) => {
          const label = `${axis} ${inWords(key)}`;
          return key === "compliant" ? (
            <Clause key={key}>
              giving way
              <Remove what={`${axis} giving way`} onClick={() => write(stiffened(written))} />
            </Clause>
          ) : firstValue(key, axis) ? (
            <Setting key={key} {...below(at, key)} words={wordsOf(key, axis)} label={label} unit={unitOf(key, axis)} />
          ) : (
            <Clause key={key}>
              {inWords(key)}
              <Fields {...below(at, key)} label={label} />
            </Clause>
          );
        })}
        <AddMenu label={`Add a setting to ${axis}`} offers={offers} />
      </div>
    </>
  );
}
