import { Button, Popover, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { Form } from "./Form";

interface Props {
  verb: string;
  /** Whom or what it is done to. */
  subject: string;
  consequence: string;
  send: (field: (name: string) => string) => Promise<unknown>;
  done?: string;
  children?: ReactNode;
}

/** A row's button, which says what will follow before it is done. */
export function Confirm({ verb, subject, consequence, send, done, children }: Props) {
  return (
    <Popover position="bottom-end" shadow="md" width={280} trapFocus returnFocus>
      <Popover.Target>
        <Button size="compact-xs" variant="default" aria-label={`${verb}: ${subject}`}>
          {verb}
        </Button>
      </Popover.Target>
      <Popover.Dropdown>
        <Form send={send} done={done}>
          {(busy) => (
            <>
              <Text>{consequence}</Text>
              {children}
              <Button type="submit" size="xs" color={children ? undefined : "red.9"} loading={busy}>
                {verb}
              </Button>
            </>
          )}
        </Form>
      </Popover.Dropdown>
    </Popover>
  );
}
