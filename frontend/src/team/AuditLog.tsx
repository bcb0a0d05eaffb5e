import { Button, Table, Text, TextInput } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, bodyOf } from "../api/client";
import classes from "./team.module.css";
import { deed } from "./words";

export function AuditLog() {
  const [typed, setTyped] = useState("");
  const [search] = useDebouncedValue(typed, 250);
  const log = useInfiniteQuery({
    queryKey: ["team", "audit", search],
    queryFn: ({ pageParam: cursor }) =>
      bodyOf(api.GET("/api/v1/audit", { params: { query: { search, cursor, limit: 50 } } })),
    initialPageParam: undefined as string | undefined,
    getNextPageParam: (page) => page.next ?? undefined,
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
  const entries = log.data?.pages.flatMap(({ items }) => items);
  return (
    <>
      <TextInput
        type="search"
        aria-label="Search the audit log"
        placeholder="A user, a document, a worker or a run"
        leftSection={<IconSearch size={14} />}
        maxLength={200}
        value={typed}
        onChange={({ target }) => setTyped(target.value)}
      />
      <Table mt="sm" aria-label="Audit log" className={classes.log}>
        <Table.Thead>
          <Table.Tr>
            {["When", "Who", "Did", "To"].map((title) => (
              <Table.Th key={title}>{title}</Table.Th>
            ))}
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {entries?.map(({ number, time, user, via, address, action, target, detail, refused }) => (
            <Table.Tr key={number}>
              <Table.Td>
                {new Date(time).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "medium" })}
              </Table.Td>
              <Table.Td>
                <b>{user}</b> <small>{address ? `${via}, ${address}` : via}</small>
              </Table.Td>
              <Table.Td c={refused ? "var(--error)" : undefined}>
                {deed(action)}
                {refused && ": refused"}
              </Table.Td>
              <Table.Td>
                {target.slice(1)} <small>{detail}</small>
              </Table.Td>
            </Table.Tr>
          ))}
        </Table.Tbody>
      </Table>
      <Text mt="sm" c="dimmed" role="status">
        {log.error?.message ?? (entries?.length === 0 && (search ? "No entry has those words." : "Nothing yet."))}
      </Text>
      {log.hasNextPage && (
        <Button size="xs" variant="default" loading={log.isFetchingNextPage} onClick={() => log.fetchNextPage()}>
          Show older
        </Button>
      )}
    </>
  );
}
