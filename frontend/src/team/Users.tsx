import { Button, Group, NativeSelect, PasswordInput, Table, Text, TextInput } from "@mantine/core";
import { useMutation, useQuery } from "@tanstack/react-query";
import { api, bodyOf } from "../api/client";
import { Confirm } from "./Confirm";
import { Form } from "./Form";
import { ROLES, type Session, type UserRole } from "./rights";
import { refreshSession } from "./session";
import { confirmed, day, NEW_PASSWORD } from "./words";

const of = (name: string) => ({ params: { path: { name } } });

export function Users({ session }: { session: Session }) {
  const isFirst = !session.sign_in_required;
  const users = useQuery({
    queryKey: ["team", "users"],
    queryFn: () => bodyOf(api.GET("/api/v1/users", { params: { query: { limit: 1000 } } })),
  });
  const refresh = () => Promise.all([users.refetch(), refreshSession()]);
  const change = (name: string, body: { role?: UserRole; password?: string }) =>
    bodyOf(api.PUT("/api/v1/users/{name}", { ...of(name), body: { role: null, password: null, ...body } }));
  const giveRole = useMutation({
    mutationFn: async ({ name, role }: { name: string; role: UserRole }) => change(name, { role }).then(refresh),
  });
  async function add(field: (name: string) => string) {
    const password = isFirst ? confirmed(field("password"), field("again")) : field("password");
    const body = { name: field("name").trim().toLowerCase(), role: field("role") as UserRole, password };
    await bodyOf(api.POST("/api/v1/users", { body }));
    await (isFirst ? refreshSession() : refresh());
  }
  const error = users.error ?? giveRole.error;

  return (
    <>
      {isFirst && (
        <Text mb="sm">
          Anyone at this computer can use this server. Once you add an admin, everyone must sign in, and a worker
          without a token is cut off, which stops its robot.
        </Text>
      )}
      <Form send={add} row>
        {(busy) => (
          <>
            <TextInput name="name" label="Name" autoComplete="off" autoCapitalize="none" required />
            <PasswordInput name="password" label="First password" {...NEW_PASSWORD} />
            {isFirst && <PasswordInput name="again" label="Once more" {...NEW_PASSWORD} placeholder={undefined} />}
            <NativeSelect name="role" label="Role" data={isFirst ? ["admin"] : Object.keys(ROLES)} />
            <Button type="submit" loading={busy}>
              Add user
            </Button>
          </>
        )}
      </Form>
      {error && (
        <Text role="alert" c="var(--error)" mt="xs">
          {error.message}
        </Text>
      )}
      {!isFirst && (
        <Table mt="md" aria-label="Users">
          <Table.Thead>
            <Table.Tr>
              {["Name", "Role", "What that allows", "Added", "Actions"].map((title) => (
                <Table.Th key={title}>{title}</Table.Th>
              ))}
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {users.data?.items.map(({ name, role, created }) => (
              <Table.Tr key={name}>
                <Table.Td fw={600}>{name === session.user ? `${name} (you)` : name}</Table.Td>
                <Table.Td>
                  <NativeSelect
                    size="xs"
                    aria-label={`Role of ${name}`}
                    data={Object.keys(ROLES)}
                    value={role}
                    onChange={({ target }) => giveRole.mutate({ name, role: target.value as UserRole })}
                  />
                </Table.Td>
                <Table.Td c="dimmed">{ROLES[role]}</Table.Td>
                <Table.Td>{day(created)}</Table.Td>
                <Table.Td>
                  <Group gap={6} wrap="nowrap">
                    <Confirm
                      verb="Set password"
                      subject={name}
                      consequence={`This signs ${name} out everywhere. Their tokens stay.`}
                      done="The password is set."
                      send={(field) => change(name, { password: field("password") })}
                    >
                      <PasswordInput name="password" aria-label="New password" {...NEW_PASSWORD} />
                    </Confirm>
                    <Confirm
                      verb="Remove"
                      subject={name}
                      consequence={`This signs ${name} out and revokes their tokens. Their work stays.`}
                      send={() => bodyOf(api.DELETE("/api/v1/users/{name}", of(name))).then(refresh)}
                    />
                  </Group>
                </Table.Td>
              </Table.Tr>
            ))}
          </Table.Tbody>
        </Table>
      )}
    </>
  );
}
