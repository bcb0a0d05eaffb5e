import { useQuery } from "@tanstack/react-query";
import { Link } from "wouter";
import { taskAddress } from "../app/addresses";
import { Placeholder } from "../app/Placeholder";
import { type DocumentId, useDrafts } from "../documents/drafts";
import { EntryLink } from "./EntryLink";
import classes from "./library.module.css";
import { draftsNaming } from "./links";
import { type Use, usesQuery } from "./queries";

type User = Use & { unsaved?: boolean };

/** The stored documents that need this one, and those that do in their unsaved changes. */
export function useUsers(id: DocumentId): { users: User[] | undefined; error: Error | null } {
  const { data, error } = useQuery(usesQuery(id));
  const drafts = useDrafts((state) => state.drafts);
  const unsaved = draftsNaming(drafts, id)
    .filter(({ kind, name }) => !data?.some((use) => use.kind === kind && use.name === name))
    .map((user) => ({ ...user, through: [], pinned: null, unsaved: true }));
  return { users: data && [...data, ...unsaved], error };
}

export function UserList({ id, users }: { id: DocumentId; users: User[] }) {
  const inTask = id.kind === "skill" ? { view: "skill", skill: id.name } : { view: "cell" };
  return (
    <div className={classes.sheet}>
      <ul className={classes.rows} aria-label="Users">
        {users.map(({ kind, name, through, pinned, unsaved }) => (
          <li key={`${kind}/${name}`}>
            <p>
              {kind === "task" ? (
                <Link className={classes.link} href={taskAddress(name, inTask)}>
                  {name}
                </Link>
              ) : kind === "skill" ? (
                <EntryLink kind={kind} name={name} />
              ) : (
                <b>{name}</b>
              )}
              <small>{kind}</small>
              <em>{unsaved ? "in unsaved changes" : pinned ? `pinned at version ${pinned}` : "follows the newest"}</em>
            </p>
            {through.length > 0 && <small>through {through.join(" › ")}</small>}
          </li>
        ))}
      </ul>
    </div>
  );
}

export function UsedBy({ id }: { id: DocumentId }) {
  const { users, error } = useUsers(id);
  if (!users) return <Placeholder loading={!error} title={error?.message ?? "Loading"} />;
  if (users.length > 0) return <UserList id={id} users={users} />;
  return (
    <Placeholder title={`Nothing uses this ${id.kind}`}>
      {id.kind === "skill" ? "Open a task and add it there, to edit it and run it." : "It can be deleted safely."}
    </Placeholder>
  );
}
