import { Popover } from "@mantine/core";
import { IconAdjustmentsHorizontal } from "@tabler/icons-react";
import { edit } from "../../documents/editable";
import { textAt } from "../../documents/json";
import {
  COMPARISONS,
  type Condition,
  parseCondition,
  printCondition,
  SIGNALS,
  type Threshold,
  unitOfSignal,
  withUnits,
} from "../conditions";
import { isLiteral, withUnit } from "../quantities";
import { AddButton, drop, Remove, Select } from "./controls";
import classes from "./inputs.module.css";
import { TextBox } from "./TextBox";
import { type At, usePromotion, Value } from "./Value";

const SIGNAL_OPTIONS = [...SIGNALS].map(([value, { words }]) => ({ value, words }));
const COMPARISON_OPTIONS = Object.entries(COMPARISONS).map(([value, words]) => ({ value, words }));
const FIRST: Threshold = { signal: "fz", comparison: ">=", value: "3 N" };
/** Only these are evaluated every tick, and so can be held for a time. */
const WATCHED = ["until", "interrupt"];

interface Props extends At {
  label: string;
  placeholder: string;
  /** Its field is shown even without it. Any other is removed when it is left empty. */
  optional?: boolean;
}

/** A condition as text, with a builder for plain thresholds beside it. */
export function ConditionField({ label, placeholder, optional, ...at }: Props) {
  const text = textAt(at.document.content, ...at.path);
  const condition = parseCondition(text);
  const write = (changed: Condition) => edit(at.document, at.path, printCondition(changed) || undefined);
  return (
    <span className={classes.condition}>
      <Value
        {...{ ...at, label, placeholder, optional }}
        complete={withUnits}
        onLeave={() => text === "" && drop(at)}
      />
      <Popover position="bottom-end" shadow="md" trapFocus returnFocus>
        <Popover.Target>
          <button type="button" className={classes.tool} aria-label={`Build ${label}`} title="Build from thresholds">
            <IconAdjustmentsHorizontal size={13} />
          </button>
        </Popover.Target>
        <Popover.Dropdown className={classes.builder}>
          {condition ? (
            <Builder condition={condition} canHold={WATCHED.includes(String(at.path.at(-1)))} onChange={write} />
          ) : (
            <>
              <p>This is more than a list of thresholds, so edit it as text.</p>
              <AddButton
                label="Replace it with a threshold"
                onClick={() => write({ thresholds: [FIRST], joint: "or" })}
              >
                Replace it with a threshold
              </AddButton>
            </>
          )}
        </Popover.Dropdown>
      </Popover>
    </span>
  );
}

interface BuilderProps {
  condition: Condition;
  canHold: boolean;
  onChange: (condition: Condition) => void;
}

function Builder({ condition, canHold, onChange }: BuilderProps) {
  const { thresholds, joint, held } = condition;
  const splice = (index: number, ...added: Threshold[]) =>
    onChange({ ...condition, thresholds: thresholds.toSpliced(index, 1, ...added) });
  return (
    <>
      {[...thresholds.entries()].map(([index, threshold]) => (
        <div key={index} className={classes.threshold}>
          <span>
            {index === 0 ? (
              "When"
            ) : (
              <Select
                label={`joint ${index}`}
                value={joint}
                options={["or", "and"]}
                onChoose={(chosen) => onChange({ ...condition, joint: chosen === "and" ? "and" : "or" })}
              />
            )}
          </span>
          <ThresholdLine number={index + 1} threshold={threshold} onChange={(changed) => splice(index, changed)} />
          <Remove what={`threshold ${index + 1}`} onClick={() => splice(index)} />
        </div>
      ))}
      {canHold && thresholds.length > 0 && (
        <div className={classes.threshold}>
          <span>for</span>
          <TextBox
            boxed
            label="held for"
            placeholder="an instant"
            text={held ?? ""}
            complete={(typed) => withUnit(typed, "s")}
            onText={(text) => onChange({ ...condition, held: text || undefined })}
          />
        </div>
      )}
      <AddButton label="Add a threshold" onClick={() => splice(thresholds.length, FIRST)}>
        Threshold
      </AddButton>
      <p>A force is that on the tool: pressing down gives a positive force along z.</p>
    </>
  );
}

function ThresholdLine(props: { number: number; threshold: Threshold; onChange: (threshold: Threshold) => void }) {
  const { number, threshold, onChange } = props;
  const { signal, comparison, value } = threshold;
  const unit = unitOfSignal(signal);
  const setValue = (text: string) => onChange({ ...threshold, value: text });

  function setSignal(chosen: string) {
    const kept = unitOfSignal(chosen) === unit;
    const size = isLiteral(value) ? String(Number.parseFloat(value) || 0) : "1";
    onChange({ signal: chosen, comparison, value: kept ? value : withUnit(size, unitOfSignal(chosen)) });
  }

  return (
    <>
      <Select label={`signal ${number}`} value={signal} options={SIGNAL_OPTIONS} onChoose={setSignal} />
      <Select
        label={`comparison ${number}`}
        value={comparison}
        options={COMPARISON_OPTIONS}
        onChoose={(chosen) => onChange({ ...threshold, comparison: chosen })}
      />
      <TextBox
        boxed
        label={`threshold ${number}`}
        text={value}
        complete={(typed) => withUnit(typed, unit)}
        onText={setValue}
        onPromote={usePromotion(value, unit || undefined, "threshold", setValue)}
      />
    </>
  );
}
