import { ActionIcon, Alert, Button, CopyButton, Group, Menu, Skeleton, Text, Tooltip } from "@mantine/core";
import { IconDownload, IconFileExport } from "@tabler/icons-react";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { api, bodyOf } from "../api/client";
import { Dialog } from "../app/Dialog";
import type { Editable } from "../documents/editable";
import classes from "./exchange.module.css";

const FORMATS = [
  { to: "python", title: "Python", suffix: ".py" },
  { to: "scxml", title: "SCXML", suffix: ".scxml" },
  { to: "mermaid", title: "Mermaid", suffix: ".mmd" },
  { to: "line", title: "One-line notation", suffix: ".txt" },
] as const;

type Format = (typeof FORMATS)[number];

export function ExportMenu({ document }: { document: Editable }) {
  const [format, setFormat] = useState<Format | null>(null);
  const label = `Export the ${document.id.kind} ${document.id.name}`;
  return (
    <>
      <Menu position="bottom-end" shadow="md">
        <Menu.Target>
          <Tooltip label={label}>
            <ActionIcon variant="subtle" color="gray" aria-label={label}>
              <IconFileExport size={16} />
            </ActionIcon>
          </Tooltip>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>Export the {document.id.kind} as</Menu.Label>
          {FORMATS.filter(({ to }) => to !== "line" || document.id.kind === "skill").map((item) => (
            <Menu.Item key={item.to} onClick={() => setFormat(item)}>
              {item.title}
            </Menu.Item>
          ))}
        </Menu.Dropdown>
      </Menu>
      {format && <Exported document={document} format={format} onClose={() => setFormat(null)} />}
    </>
  );
}

function Exported({ document, format, onClose }: { document: Editable; format: Format; onClose: () => void }) {
  const { id, content } = document;
  const { data: text, error } = useQuery({
    queryKey: ["export", content, format.to],
    queryFn: () =>
      bodyOf(
        api.POST("/api/v1/export", { params: { query: { to: format.to } }, body: content as never, parseAs: "text" }),
      ),
    gcTime: 0,
  });
  return (
    <Dialog title={`${id.name} as ${format.title}`} size="xl" onClose={onClose}>
      {error ? (
        <Alert color="red" title="Not exported" className={classes.refusal}>
          {error.message}
        </Alert>
      ) : text === undefined ? (
        <Skeleton h={200} />
      ) : (
        <>
          <textarea className={classes.text} aria-label="Exported text" readOnly wrap="off" value={text} />
          <Group gap="xs" mt="sm">
            <Text c="dimmed" size="xs" flex={1}>
              The {id.kind} as you see it. What it uses is taken as last saved.
            </Text>
            <CopyButton value={text}>
              {({ copied, copy }) => (
                <Button variant="default" onClick={copy}>
                  {copied ? "Copied" : "Copy"}
                </Button>
              )}
            </CopyButton>
            <Button leftSection={<IconDownload size={15} />} onClick={() => download(id.name + format.suffix, text)}>
              Download
            </Button>
          </Group>
        </>
      )}
    </Dialog>
  );
}

function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/octet-stream" }));
  Object.assign(window.document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
