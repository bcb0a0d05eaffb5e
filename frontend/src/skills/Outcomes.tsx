import { addressOf } from "../documents/drafts";
import { together } from "../documents/history";
import { listAt, setIn, textAt } from "../documents/json";
import { freshName } from "../documents/names";
import { ConditionField } from "./inputs/ConditionField";
import { focusSoon, Remove } from "./inputs/controls";
import { NameBox } from "./inputs/NameBox";
import { Value } from "./inputs/Value";
import { nameProblem, removeOutcome, renameAction, renameOutcomeIn, stateNames } from "./operations";
import { usePanel } from "./panel";
import { change, usesOfSkill } from "./parameters";
import classes from "./skills.module.css";
import type { Use } from "./usage";

export function addOutcome({ skill }: Use): void {
  const outcomes = listAt(skill.content, "outcomes");
  const name = freshName("outcome", stateNames(skill.content));
  change(skill, (content) => setIn(content, ["outcomes"], [...outcomes, { name }]));
  focusSoon({ document: skill, path: ["outcomes", outcomes.length] });
}

/** The ways in which a skill can end well. */
export function Outcomes({ use: { skill } }: { use: Use }) {
  const { open } = usePanel();
  const outcomes = listAt(skill.content, "outcomes");
  if (outcomes.length === 0) return null;

  function rename(name: string, to: string) {
    together(() => {
      change(skill, (content) => renameAction(content, name, to));
      for (const { caller, path } of usesOfSkill(open, skill)) {
        change(caller, (content) => renameOutcomeIn(content, path, name, to));
      }
    });
  }

  return (
    <ul className={classes.list} aria-label="Outcomes">
      {outcomes.map((outcome, index) => {
        const name = textAt(outcome, "name");
        const at = (key: string) => ({ document: skill, path: ["outcomes", index, key] });
        return (
          <li key={name} className={classes.outcome}>
            <div className={classes.parameterValue}>
              <NameBox
                name={name}
                label={`name of ${name}`}
                address={addressOf(skill.id, at("name").path)}
                problemOf={(to) => nameProblem(skill.content, to)}
                onRename={(to) => rename(name, to)}
              />
              when
              <ConditionField {...at("when")} label={`${name} when`} placeholder="a branch leads here" optional />
            </div>
            <Remove
              what={`the outcome ${name}`}
              onClick={() => change(skill, (content) => removeOutcome(content, name))}
            />
            <div className={classes.prose}>
              <Value {...at("description")} label={`${name} description`} placeholder="What it means" prose optional />
            </div>
          </li>
        );
      })}
    </ul>
  );
}
