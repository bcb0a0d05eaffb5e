import { Button } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { showView } from "../app/views";
import { contentNow } from "../documents/editable";
import { entriesAt, type JsonObject, textAt } from "../documents/json";
import { freeName, storeNew } from "../documents/storing";
import { allSteps, skillsUsed } from "../skills/uses";
import { useBench } from "./bench";
import classes from "./panel.module.css";
import { makePlan, type SkillDraft } from "./plan";

/** The new skill that the planner has drafted for an activity that none suits. */
export function SkillOffer({ draft: { operation, activity, reason, skill } }: { draft: SkillDraft }) {
  const { ids } = useBench();
  const content = skill as unknown as JsonObject;
  const frames = entriesAt(content, "parameters").filter(([, about]) => textAt(about, "type") === "frame");
  const creation = useMutation({
    async mutationFn() {
      const name = await freeName("skill", skill.name);
      await storeNew([{ ...content, name }]);
      await makePlan(ids, true);
      // While another skill is missing there is no task, in which this one could be edited.
      if (skillsUsed(allSteps(contentNow(ids.task)), () => undefined).includes(name))
        showView("skill", { skill: name });
    },
  });
  return (
    <div className={classes.offer}>
      <b>
        No skill suits {activity} in {operation}
      </b>
      <p>{reason}</p>
      <p>
        The new skill <code>{skill.name}</code> is a first draft for you to finish
        {frames.length > 0 && `, with its frames placed: ${frames.map(([name]) => name).join(", ")}`}.
      </p>
      {creation.error && <p role="alert">{creation.error.message}</p>}
      <Button
        size="compact-xs"
        h={26}
        leftSection={<IconPlus size={13} />}
        loading={creation.isPending}
        onClick={() => creation.mutate()}
      >
        Create {skill.name}
      </Button>
    </div>
  );
}
