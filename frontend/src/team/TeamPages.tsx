import { Button, PasswordInput, Tabs } from "@mantine/core";
import { api, bodyOf } from "../api/client";
import { setParams } from "../app/addresses";
import { Dialog } from "../app/Dialog";
import { AuditLog } from "./AuditLog";
import { Form } from "./Form";
import { type PageName, pagesFor } from "./pages";
import type { Session } from "./rights";
import { Tokens } from "./Tokens";
import { Users } from "./Users";
import { confirmed, NEW_PASSWORD } from "./words";

export default function TeamPages({ page, session }: { page: PageName; session: Session }) {
  const title = session.user ? `Signed in as ${session.user}, ${session.role}` : "Team";
  return (
    <Dialog title={title} size="64rem" onClose={() => setParams({ team: undefined })}>
      <Tabs value={page} onChange={(team) => setParams({ team: team ?? undefined })} keepMounted={false}>
        <Tabs.List mb="md">
          {pagesFor(session).map(({ name, title }) => (
            <Tabs.Tab key={name} value={name}>
              {title}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={page} mih={320}>
          {page === "password" && <Password />}
          {page === "tokens" && <Tokens session={session} />}
          {page === "users" && <Users session={session} />}
          {page === "audit" && <AuditLog />}
        </Tabs.Panel>
      </Tabs>
    </Dialog>
  );
}

async function changePassword(field: (name: string) => string) {
  const body = { current: field("current"), new: confirmed(field("new"), field("again")) };
  await bodyOf(api.POST("/api/v1/session/password", { body }));
}

function Password() {
  return (
    <Form send={changePassword} done="Your password is changed, and your other browsers are signed out.">
      {(busy) => (
        <>
          <PasswordInput name="current" label="Current password" autoComplete="current-password" required />
          <PasswordInput name="new" label="New password" {...NEW_PASSWORD} />
          <PasswordInput name="again" label="Once more" {...NEW_PASSWORD} placeholder={undefined} />
          <Button type="submit" loading={busy} mt={6}>
            Change password
          </Button>
        </>
      )}
    </Form>
  );
}
