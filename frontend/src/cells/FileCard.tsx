import { CloseButton, Progress } from "@mantine/core";
import { IconAlertCircle, IconFile3d } from "@tabler/icons-react";
import type { ReactNode } from "react";
import classes from "./files.module.css";
import { sizeText } from "./sizes";
import { UnitChoice } from "./UnitChoice";
import { type Incoming, isUnderWay } from "./uploading";

interface Props {
  file: Incoming;
  onChange: (changes: Partial<Incoming>) => void;
  onRemove: () => void;
  children?: ReactNode;
}

function status({ upload, sent, error }: Incoming): string {
  if (upload) return upload.has_units ? sizeText(upload.extents) : "No units in the file. Which size is right?";
  return error ? "" : sent < 1 ? `Sending, ${Math.round(100 * sent)}%` : "Reading it";
}

/** A file as it uploads, and then what must be asked about it. */
export function FileCard({ file, onChange, onRemove, children }: Props) {
  const { filename, upload, units, error, sent } = file;
  return (
    <fieldset className={classes.file} aria-label={filename}>
      <div className={classes.title}>
        {error ? <IconAlertCircle size={16} color="var(--error)" /> : <IconFile3d size={16} color="var(--quiet)" />}
        <b title={filename}>{filename}</b>
        <span>{status(file)}</span>
        <CloseButton
          size="sm"
          aria-label={`${isUnderWay(file) ? "Cancel" : "Remove"} ${filename}`}
          onClick={onRemove}
        />
      </div>
      {isUnderWay(file) && <Progress size="sm" value={100 * sent} animated={sent === 1} aria-label="Upload" />}
      {error && <p role="alert">{error}</p>}
      {upload && units && (
        <UnitChoice
          filename={filename}
          extents={upload.extents}
          value={units}
          onChange={(units) => onChange({ units })}
        />
      )}
      {children}
    </fieldset>
  );
}
