import { Alert, Button, Code, CopyButton, Group, NativeSelect, Table, Text, TextInput } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, bodyOf } from "../api/client";
import type { components } from "../api/schema.gen";
import { Confirm } from "./Confirm";
import { Form } from "./Form";
import { ROLES, type Session } from "./rights";
import { day } from "./words";

type NewToken = components["schemas"]["NewToken"];

const LIVES = [
  ...[30, 90, 365].map((days) => ({ value: String(days), label: `In ${days} days` })),
  { value: "", label: "Never" },
];

export function Tokens({ session: { role } }: { session: Session }) {
  const [made, setMade] = useState<NewToken>();
  const tokens = useQuery({
    queryKey: ["team", "tokens"],
    queryFn: () => bodyOf(api.GET("/api/v1/tokens", { params: { query: { limit: 1000 } } })),
  });
  const roles = role === "admin" ? [...Object.keys(ROLES), "worker"] : [...new Set(["viewer", role ?? "viewer"])];
  async function add(field: (name: string) => string) {
    const body = { name: field("name"), role: field("role") as NewToken["role"], days: Number(field("days")) || null };
    setMade(await bodyOf(api.POST("/api/v1/tokens", { body })));
    await tokens.refetch();
  }
  async function revoke(id: string) {
    await bodyOf(api.DELETE("/api/v1/tokens/{id}", { params: { path: { id } } }));
    if (made?.id === id) setMade(undefined);
    await tokens.refetch();
  }

  return (
    <>
      <Text mb="sm" c="dimmed">
        A token lets a script act in your name, as <Code>SNUGFIT_TOKEN</Code> or a Bearer token.
        {role === "admin" && " One with the role worker only connects the worker that it is named after."}
      </Text>
      <Form send={add} row>
        {(busy) => (
          <>
            <TextInput name="name" label="Name" placeholder="nightly-tests" autoComplete="off" required />
            <NativeSelect name="role" label="Role" data={roles} />
            <NativeSelect name="days" label="Expires" data={LIVES} defaultValue="" />
            <Button type="submit" loading={busy}>
              Make token
            </Button>
          </>
        )}
      </Form>
      {made && (
        <Alert mt="md" variant="default" title={`Copy the token '${made.name}' now. It cannot be shown again.`}>
          <Group gap="xs">
            <Code style={{ userSelect: "all" }}>{made.secret}</Code>
            {/* A page has a clipboard only over HTTPS or loopback. */}
            {window.isSecureContext && (
              <CopyButton value={made.secret}>
                {({ copied, copy }) => (
                  <Button size="compact-xs" variant="default" onClick={copy}>
                    {copied ? "Copied" : "Copy"}
                  </Button>
                )}
              </CopyButton>
            )}
          </Group>
        </Alert>
      )}
      {tokens.data?.items.length ? (
        <Table mt="md" aria-label="Tokens">
          <Table.Thead>
            <Table.Tr>
              {["Name", "Owner", "Role", "Made", "Last used", "Expires", "Actions"].map((title) => (
                <Table.Th key={title}>{title}</Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {tokens.data.items.map((token) => (
              <Table.Tr key={token.id}>
                <Table.Td fw={600}>{token.name}</Table.Td>
                <Table.Td>{token.owner ?? "–"}</Table.Td>
                <Table.Td>{token.role}</Table.Td>
                <Table.Td>{day(token.created)}</Table.Td>
                <Table.Td>{token.used ? day(token.used) : "Never"}</Table.Td>
                <Table.Td>{token.expires ? day(token.expires) : "Never"}</Table.Td>
                <Table.Td>
                  <Confirm
                    verb="Revoke"
                    subject={token.name}
                    consequence={
                      token.owner ? "Scripts that use it stop working." : "The worker is cut off, and its robot stops."
                    }
                    send={() => revoke(token.id)}
                  />
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      ) : (
        <Text mt="lg" c="dimmed">
          {tokens.error?.message ?? (tokens.data && "There are no tokens.")}
        </Text>
      )}
    </>
  );
}
