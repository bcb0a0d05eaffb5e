import { ActionIcon, Menu, Text } from "@mantine/core";
import { IconLogout, IconUser, IconUsers } from "@tabler/icons-react";
import { lazy, Suspense } from "react";
import { setParams, useParam } from "../app/addresses";
import { complain } from "../app/Notices";
import { isPage, pagesFor } from "./pages";
import { signOut, useSession } from "./session";

const TeamPages = lazy(() => import("./TeamPages"));

/** Who is signed in, and the way to the team's pages. They open over the workspace, so that Stop stays. */
export function AccountMenu() {
  const session = useSession();
  const page = useParam("team");
  if (!session) return null;
  const { user, role } = session;
  const label = user ? `Signed in as ${user}, ${role}` : "Team";
  return (
    <>
      <Menu position="bottom-start" shadow="md" width={210}>
        <Menu.Target>
          <ActionIcon
            variant={user ? "light" : "subtle"}
            color={user ? undefined : "gray"}
            aria-label={label}
            title={label}
          >
            {user ? <IconUser size={16} /> : <IconUsers size={16} />}
          </ActionIcon>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>
            <Text fw={600} c="var(--mantine-color-text)" truncate>
              {user ?? "No sign-in"}
            </Text>
            {role ?? "This server has no users."}
          </Menu.Label>
          {pagesFor(session).map(({ name, title }) => (
            <Menu.Item key={name} onClick={() => setParams({ team: name })}>
              {title}
            </Menu.Item>
          ))}
          {user && (
            <Menu.Item
              rightSection={<IconLogout size={14} />}
              onClick={() => signOut().catch((error) => complain("Still signed in", error))}
            >
              Sign out
            </Menu.Item>
          )}
        </Menu.Dropdown>
      </Menu>
      <Suspense>{isPage(page, session) && <TeamPages page={page} session={session} />}</Suspense>
    </>
  );
}
