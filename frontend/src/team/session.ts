import { queryOptions, useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../api/client";
import { queryClient } from "../api/queries";
import { objection, type Right } from "./rights";

const sessionQuery = queryOptions({
  queryKey: ["session"],
  queryFn: () => bodyOf(api.GET("/api/v1/session")),
  staleTime: 30_000,
});

export const refreshSession = () =>
  queryClient.invalidateQueries({ queryKey: sessionQuery.queryKey }, { cancelRefetch: false });

// A refusal is the first sign that the session has ended, or that the role has changed.
api.use({
  onResponse({ response, schemaPath }) {
    if ([401, 403].includes(response.status) && schemaPath !== "/api/v1/session") void refreshSession();
  },
});

/** For the one component that keeps the session up to date. */
export const useWatchedSession = () => useQuery({ ...sessionQuery, refetchInterval: 30_000 });

export const useSession = () => useQuery({ ...sessionQuery, enabled: false }).data;

export const useObjection = (right: Right) => objection(useSession(), right);

export const objectionNow = (right: Right) => objection(queryClient.getQueryData(sessionQuery.queryKey), right);

export async function signIn(name: string, password: string): Promise<void> {
  const session = await bodyOf(api.POST("/api/v1/session", { body: { name, password } }));
  await queryClient.cancelQueries();
  queryClient.removeQueries({ predicate: ({ queryKey }) => queryKey[0] !== "session" });
  queryClient.setQueryData(sessionQuery.queryKey, session);
}

export async function signOut(): Promise<void> {
  await bodyOf(api.DELETE("/api/v1/session"));
  await refreshSession();
}
