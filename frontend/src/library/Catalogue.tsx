import { Button, CloseButton, NativeSelect, SegmentedControl, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconPointFilled, IconSearch } from "@tabler/icons-react";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type KeyboardEvent, useCallback } from "react";
import { setParams, useParam } from "../app/addresses";
import { Placeholder } from "../app/Placeholder";
import { type Kind, keyOf, useDrafts } from "../documents/drafts";
import { PLURALS } from "../documents/stored";
import classes from "./catalogue.module.css";
import { Activities } from "./DataSheet";
import { type Entry, entriesQuery } from "./queries";

const KINDS = { skill: "Skills", task: "Tasks", cell: "Cells", assembly: "Assemblies" };
export const ORIGINS = { stock: "Stock", edited: "Edited stock", own: "Own" };
const NO_FILTERS = { search: undefined, activity: undefined, origin: undefined };

const options = (labels: Record<string, string>) => Object.entries(labels).map(([value, label]) => ({ value, label }));

function useChoice<Key extends string>(param: string, choices: Record<Key, string>): Key | undefined {
  const value = useParam(param) ?? "";
  return Object.hasOwn(choices, value) ? (value as Key) : undefined;
}

export const useKind = (): Kind => useChoice("kind", KINDS) ?? "skill";

function moveByArrow(event: KeyboardEvent<HTMLElement>) {
  const row = event.currentTarget.closest("tr");
  const other = { ArrowDown: row?.nextElementSibling, ArrowUp: row?.previousElementSibling }[event.key];
  const button = other?.querySelector("button");
  if (!button) return;
  event.preventDefault();
  button.focus();
  button.click();
}

/** The search and its results. `all` is every entry of the kind that is shown. */
export function Catalogue({ all, chosen }: { all: Entry[]; chosen: string | undefined }) {
  const [kind, origin, activity] = [useKind(), useChoice("origin", ORIGINS), useParam("activity")];
  const typed = useParam("search") ?? "";
  const [search] = useDebouncedValue(typed, 120);
  const isFiltered = Boolean(search || activity || origin);
  const query = useQuery({
    ...entriesQuery(isFiltered ? { search, activity, origin } : {}),
    placeholderData: keepPreviousData,
  });
  const found = query.data?.filter((entry) => entry.kind === kind);
  const activities = [...new Set([...all.flatMap((entry) => entry.activities), ...(activity ? [activity] : [])])];
  const drafts = useDrafts((state) => state.drafts);
  const bringIntoView = useCallback((row: HTMLElement | null) => void row?.scrollIntoView({ block: "nearest" }), []);

  return (
    <>
      <search className={classes.filters}>
        <SegmentedControl
          size="xs"
          aria-label="Kind"
          data={options(KINDS)}
          value={kind}
          onChange={(kind) => setParams({ kind, entry: undefined, version: undefined, activity: undefined })}
        />
        <TextInput
          size="xs"
          aria-label="Search the library"
          placeholder={`Search ${PLURALS[kind]}`}
          maxLength={500}
          flex={1}
          miw={110}
          leftSection={<IconSearch size={14} />}
          rightSection={
            typed && (
              <CloseButton size="sm" aria-label="Clear the search" onClick={() => setParams({ search: undefined })} />
            )
          }
          value={typed}
          onChange={({ target }) => setParams({ search: target.value || undefined })}
        />
        {kind === "skill" && (
          <NativeSelect
            size="xs"
            maw={150}
            aria-label="Activity"
            data={[{ value: "", label: "Any activity" }, ...activities.toSorted()]}
            value={activity ?? ""}
            onChange={({ target }) => setParams({ activity: target.value || undefined })}
          />
        )}
        <NativeSelect
          size="xs"
          aria-label="Origin"
          data={options({ "": "Stock and own", ...ORIGINS })}
          value={origin ?? ""}
          onChange={({ target }) => setParams({ origin: target.value || undefined })}
        />
      </search>
      {!found ? (
        <Placeholder loading={!query.error} title={query.error?.message ?? "Loading"} />
      ) : found.length === 0 ? (
        <Placeholder
          title={isFiltered ? `No ${kind} matches` : `There are no ${PLURALS[kind]}`}
          action={
            isFiltered && (
              <Button size="xs" variant="default" onClick={() => setParams(NO_FILTERS)}>
                Show all {PLURALS[kind]}
              </Button>
            )
          }
        >
          {isFiltered ? "Try fewer words, or another kind." : "Make a new task on the left, or import one."}
        </Placeholder>
      ) : (
        <div className={classes.results}>
          <table aria-label={KINDS[kind]}>
            <thead>
              <tr>
                <th>Name</th>
                <th className={classes.origin}>Origin</th>
                <th className={classes.number}>Version</th>
                {kind !== "task" && <th className={classes.number}>Used by</th>}
              </tr>
            </thead>
            <tbody>
              {found.map(({ name, description, activities, origin, version, users }) => (
                <tr
                  key={name}
                  ref={name === chosen ? bringIntoView : undefined}
                  data-chosen={name === chosen || undefined}
                >
                  <td>
                    <div className={classes.title}>
                      <button
                        type="button"
                        aria-current={name === chosen || undefined}
                        onClick={() => setParams({ entry: name, version: undefined })}
                        onKeyDown={moveByArrow}
                      >
                        {name}
                      </button>
                      {drafts[keyOf({ kind, name })] && (
                        <IconPointFilled size={14} color="var(--warning)" role="img" aria-label="unsaved" />
                      )}
                      <Activities names={activities} />
                    </div>
                    <p>{description || "No description"}</p>
                  </td>
                  <td>{ORIGINS[origin]}</td>
                  <td className={classes.number}>{version}</td>
                  {kind !== "task" && <td className={classes.number}>{users}</td>}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}
