import { ActionIcon, Menu, Popover } from "@mantine/core";
import { IconDownload, IconInfoCircle } from "@tabler/icons-react";
import type { Run, RunResult } from "../api/types";
import { RealTag } from "../hardware/Reality";
import { isWayHome } from "../hardware/requests";
import { Diagnosis } from "./Diagnosis";
import { Faults } from "./Faults";
import { recordingAddress } from "./replay";
import classes from "./runs.module.css";
import { ToneIcon } from "./ToneIcon";
import { faultsOf, judge } from "./verdict";

const OUTCOMES = { succeeded: "Succeeded", failed: "Failed", stopped: "Stopped" };

interface Props {
  run: Run;
  ending: Pick<RunResult, "outcome" | "truth"> & Pick<Run, "reason" | "duration_s">;
}

export function Simulated() {
  return <span className={classes.simulated}>simulated</span>;
}

/** What the state machine says and what physics found, in one line. A run that went wrong gets a second. */
export function VerdictStrip({ run, ending }: Props) {
  const { title, tone, meaning } = judge(ending);
  const { outcome, truth, reason, duration_s } = ending;
  return (
    <section className={classes.verdict} aria-label="Verdict">
      <div className={classes.summary} data-tone={tone}>
        <div role="status" title={meaning}>
          <h2>
            <ToneIcon tone={tone} size={16} />
            {title}
          </h2>
        </div>
        <section className={classes.finding} aria-label="State machine" title={reason ?? undefined}>
          {isWayHome(run) ? "Way home" : "Skill"} <b>{OUTCOMES[outcome]}</b>
          {duration_s !== null && ` after ${duration_s.toFixed(2)} s`}
          {outcome === "stopped" && `. ${reason}`}
        </section>
        <section className={classes.finding} aria-label="Physics" data-whole={truth ? true : undefined}>
          Physics {run.simulated ? <Simulated /> : <RealTag />}{" "}
          {truth ? (
            <>
              <b>{truth.assembled ? "Assembled" : "Not assembled"}</b>
              {truth.parts.length > 1 &&
                `, ${truth.parts.filter(({ assembled }) => assembled).length} of ${truth.parts.length} mates`}
              , peak force {truth.peak_force_n.toFixed(1)} N
            </>
          ) : run.simulated ? (
            "The run ended before it could be judged."
          ) : (
            "Not measured on hardware."
          )}
        </section>
        <div className={classes.end}>
          <Details run={run} ending={ending} />
          {run.recorded ? <Downloads id={run.id} /> : "The recording has expired."}
        </div>
      </div>
      {outcome === "failed" && <Diagnosis reason={reason ?? ""} />}
      {tone !== "worst" && truth && faultsOf(truth, false).length > 0 && (
        <div className={classes.diagnosis}>
          <p>
            <Simulated /> <Faults truth={truth} withSeats={false} />
          </p>
        </div>
      )}
      {tone === "worst" && (
        <div className={classes.diagnosis}>
          <p>
            {meaning}{" "}
            {truth?.parts.length === 0 && "The cell has no mate for physics to judge. Add one in the Cell view."}
            {truth && <Faults truth={truth} withSeats />}
          </p>
        </div>
      )}
    </section>
  );
}

const offset = (mm: number, deg: number) => `${mm.toFixed(2)}\u00a0mm,\u00a0${deg.toFixed(2)}°`;

function Details({ run, ending }: Props) {
  const { parts = [], errors = [] } = ending.truth ?? {};
  const hidden = errors.filter(({ position_mm, angle_deg }) => position_mm > 0 || angle_deg > 0);
  const rows = {
    Verdict: [judge(ending).meaning],
    Reason: [ending.reason ?? ""],
    Parts: parts.map(
      (part) =>
        `${part.name}: ${part.reason || `${offset(part.position_error_mm, part.angle_error_deg)} from its seat`}`,
    ),
    "Hidden error": hidden.map((error) => `${error.name}: ${offset(error.position_mm, error.angle_deg)}`),
    Robot: run.conditions ? [`${run.conditions.robot}, force source ${run.conditions.force_source}`] : [],
    Worker: [`${run.worker}, ${run.simulated ? "simulated" : "a real robot"}`],
    Seed: run.simulated && run.seed !== null ? [String(run.seed)] : [],
  };
  return (
    <Popover position="top-end" shadow="md" width={380}>
      <Popover.Target>
        <ActionIcon variant="subtle" color="gray" size={24} title="Details" aria-label="Details of the run">
          <IconInfoCircle size={16} />
        </ActionIcon>
      </Popover.Target>
      <Popover.Dropdown>
        <dl className={classes.details}>
          {Object.entries(rows).map(
            ([name, lines]) =>
              lines.length > 0 && (
                <div key={name}>
                  <dt>{name}</dt>
                  <dd>{lines.join("\n")}</dd>
                </div>
              ),
          )}
        </dl>
      </Popover.Dropdown>
    </Popover>
  );
}

function Downloads({ id }: { id: string }) {
  return (
    <Menu position="top-end" withInitialFocusPlaceholder={false}>
      <Menu.Target>
        <ActionIcon variant="subtle" color="gray" size={24} title="Download" aria-label="Download the recording">
          <IconDownload size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item component="a" href={recordingAddress(id, "csv")} download>
          CSV, for a spreadsheet
        </Menu.Item>
        <Menu.Item component="a" href={recordingAddress(id, "mcap")} download>
          MCAP, for Foxglove and ROS 2
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
