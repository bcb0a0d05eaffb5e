import { Loader, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";

interface Props {
  title: string;
  loading?: boolean;
  action?: ReactNode;
  children?: ReactNode;
}

/** What a pane shows while it is loading, empty or broken. */
export function Placeholder({ title, loading, action, children }: Props) {
  return (
    <Stack h="100%" flex={1} align="center" justify="center" gap={6} p="lg" ta="center" role="status">
      {loading && <Loader size="sm" mb={4} />}
      <Text fw={loading ? 400 : 600} c={loading ? "dimmed" : undefined}>
        {title}
      </Text>
      {children && (
        <Text c="dimmed" maw={440} mb={4} style={{ whiteSpace: "pre-line" }}>
          {children}
        </Text>
      )}
      {action}
    </Stack>
  );
}
