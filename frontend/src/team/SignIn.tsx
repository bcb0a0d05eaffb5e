import { Button, PasswordInput, Text, TextInput } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { type ReactNode, useRef } from "react";
import { Form } from "./Form";
import { signIn, useWatchedSession } from "./session";
import classes from "./team.module.css";

/** Shows its children only to someone who may see them. If the server does not answer, they say so themselves. */
export function SignedIn({ children }: { children: ReactNode }) {
  const { data, isFetched } = useWatchedSession();
  const wasIn = useRef(false);
  if (!isFetched) return null;
  if (data?.sign_in_required && !data.user) return <SignIn again={wasIn.current} />;
  wasIn.current = true;
  return children;
}

function SignIn({ again }: { again: boolean }) {
  useDocumentTitle("Sign in · Snugfit");
  return (
    <main className={classes.door}>
      <div className={classes.card}>
        <h1>
          <img src="/logo.svg" alt="" width={30} height={30} />
          Sign in to Snugfit
        </h1>
        {again && (
          <Text c="dimmed" mb="sm">
            You are signed out. Unsaved changes are kept in this browser, and a run in progress goes on.
          </Text>
        )}
        <Form send={(field) => signIn(field("name"), field("password"))} keep>
          {(busy) => (
            <>
              <TextInput name="name" label="Name" autoComplete="username" autoCapitalize="none" autoFocus required />
              <PasswordInput name="password" label="Password" autoComplete="current-password" required />
              <Button type="submit" loading={busy} mt={6}>
                Sign in
              </Button>
            </>
          )}
        </Form>
        <Text c="dimmed" size="xs" mt="md">
          An admin adds users and sets forgotten passwords. In danger, press the robot's own stop button.
        </Text>
      </div>
    </main>
  );
}
