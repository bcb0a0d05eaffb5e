import type { Progress, Visit } from "./progress";

/**
 * The visit in which a failed run went wrong. Failures that it recovered from are passed over, and so are the calls
 * that failed because their sub-skill did. After a fault or a lost link, it is the action that was under way.
 */
export function blame({ visits, result }: Progress, isCleanup: (visit: Visit) => boolean): Visit | undefined {
  if (result?.outcome !== "failed") return undefined;
  // The reason quotes the failure that ended the run, and after it those of the clean-up.
  const place = ({ failure }: Visit) => (failure === null ? -1 : result.reason.indexOf(failure));
  const quoted = visits.filter(
    (visit) => place(visit) >= 0 && result.reason.includes(`'${visit.action}'`) && !isCleanup(visit),
  );
  const innermost = Math.max(...quoted.map(({ calls }) => calls.length));
  const last = visits.filter((visit) => !isCleanup(visit));
  return (
    quoted.findLast(({ calls }) => calls.length === innermost) ??
    last.findLast(({ action }) => result.reason.includes(`'${action}'`)) ??
    last.at(-1)
  );
}
