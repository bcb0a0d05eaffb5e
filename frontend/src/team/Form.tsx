import { Text } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import classes from "./team.module.css";

interface Props {
  /** Is given a way to read each named input. */
  send: (field: (name: string) => string) => Promise<unknown>;
  /** What to say once it is sent. */
  done?: string;
  /** It is not emptied once it is sent. */
  keep?: boolean;
  row?: boolean;
  children: (busy: boolean) => ReactNode;
}

/** A form that shows the server's refusal under itself. */
export function Form({ send, done, keep, row, children }: Props) {
  const sending = useMutation({
    mutationFn: async (form: HTMLFormElement) => {
      const data = new FormData(form);
      await send((name) => String(data.get(name) ?? ""));
      if (!keep) form.reset();
    },
  });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        if (!sending.isPending) sending.mutate(event.currentTarget);
      }}
    >
      <div className={row ? classes.row : classes.column}>{children(sending.isPending)}</div>
      {sending.error && (
        <Text role="alert" c="var(--error)" mt="xs">
          {sending.error.message}
        </Text>
      )}
      {sending.isSuccess && done && (
        <Text role="status" c="var(--good)" mt="xs">
          {done}
        </Text>
      )}
    </form>
  );
}
