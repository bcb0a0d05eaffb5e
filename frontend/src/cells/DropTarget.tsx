import { Button, FileButton } from "@mantine/core";
import { IconUpload } from "@tabler/icons-react";
import { type DragEvent, useRef, useState } from "react";
import classes from "./files.module.css";
import { CAD_FORMATS, CAD_SUFFIXES } from "./uploading";

export const carriesFiles = ({ dataTransfer }: { dataTransfer: DataTransfer | null }) =>
  dataTransfer?.types.includes("Files") ?? false;

type OnFiles = (files: File[]) => void;

export function ChooseFiles({
  onFiles,
  label = "Choose files",
  small,
  quiet,
}: {
  onFiles: OnFiles;
  label?: string;
  small?: boolean;
  quiet?: boolean;
}) {
  const reset = useRef<() => void>(null);
  function take(files: File[]) {
    onFiles(files);
    reset.current?.();
  }
  return (
    <FileButton multiple accept={CAD_SUFFIXES.join(",")} resetRef={reset} onChange={take}>
      {(props) => (
        <Button {...props} size={small ? "compact-xs" : "xs"} variant={quiet ? "light" : small ? "filled" : "default"}>
          {label}
        </Button>
      )}
    </FileButton>
  );
}

export function DropTarget({
  title,
  formats = CAD_FORMATS,
  className = "",
  onFiles,
}: {
  title: string;
  formats?: string;
  className?: string;
  onFiles: OnFiles;
}) {
  const [isOver, setOver] = useState(false);
  function hover(event: DragEvent) {
    if (!carriesFiles(event)) return;
    event.preventDefault();
    setOver(true);
  }
  function drop(event: DragEvent) {
    event.preventDefault();
    setOver(false);
    onFiles([...event.dataTransfer.files]);
  }
  return (
    <fieldset
      className={`${classes.target} ${className}`}
      aria-label={title}
      data-covers
      data-over={isOver || undefined}
      onDragOver={hover}
      onDragLeave={() => setOver(false)}
      onDrop={drop}
    >
      <IconUpload size={22} stroke={1.6} color="var(--accent)" />
      <b>{title}</b>
      <span>{formats}</span>
      <ChooseFiles onFiles={onFiles} />
    </fieldset>
  );
}
