/** CAD files on their way to the server, and what the user has said of each. */

import { useEffect, useRef, useState } from "react";
import { API, ApiError } from "../api/client";
import type { components } from "../api/schema.gen";
import { suggestedUnit, type Unit } from "./sizes";

export type Upload = components["schemas"]["Upload"];

export const CAD_SUFFIXES = [".step", ".stp", ".stl", ".obj", ".ply", ".glb", ".3mf"];
export const CAD_FORMATS = "STEP, STL, OBJ, PLY, GLB or 3MF";
const MOST_BYTES = 100e6;

export interface Incoming {
  key: number;
  filename: string;
  /** The share of its bytes that have been sent. At 1 the server is reading it. */
  sent: number;
  upload?: Upload;
  error?: string;
  /** Of a file that declares none. */
  units?: Unit;
  /** Whether each of its bodies becomes a part. */
  separate?: boolean;
}

export type Arrived = Incoming & { upload: Upload };

export const hasArrived = (file: Incoming): file is Arrived => file.upload !== undefined;
export const isUnderWay = (file: Incoming) => !file.upload && !file.error;

/** The keys of a part that lead to this file. */
export function meshKeys({ upload, units }: Arrived, body?: string) {
  return { mesh: upload.name, ...(units && { units }), ...(body !== undefined && { body }) };
}

function refusalOf({ name, size }: File): string | undefined {
  if (!CAD_SUFFIXES.some((suffix) => name.toLowerCase().endsWith(suffix))) {
    return `This is not a CAD format that Snugfit reads. Export it as ${CAD_FORMATS}.`;
  }
  if (size === 0) return "The file is empty. Export it again.";
  return size > MOST_BYTES ? "The file is larger than 100 MB. Export it with a coarser mesh." : undefined;
}

/** By XMLHttpRequest, since fetch does not say how much it has sent. */
function send(file: File, onProgress: (share: number) => void, signal: AbortSignal): Promise<Upload> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    request.open("POST", `${API}/uploads?${new URLSearchParams({ filename: file.name })}`);
    request.responseType = "json";
    request.upload.onprogress = ({ loaded, total }) => onProgress(loaded / total);
    request.onload = () => {
      const { status, response } = request;
      if (status === 201) resolve(response);
      else reject(new ApiError(response?.detail ?? `The server answered ${status}.`, status));
    };
    request.onerror = () => reject(new ApiError("It could not be sent. Check that 'snugfit serve' is running.", 0));
    signal.addEventListener("abort", () => request.abort());
    request.send(file);
  });
}

let lastKey = 0;

/** Uploads that are under way end when the component goes. */
export function useUploads() {
  const [files, setFiles] = useState<Incoming[]>([]);
  const aborts = useRef(new Map<number, AbortController>()).current;
  useEffect(
    () => () => {
      for (const abort of aborts.values()) abort.abort();
    },
    [aborts],
  );

  function change(key: number, changes: Partial<Incoming>): void {
    setFiles((all) => all.map((file) => (file.key === key ? { ...file, ...changes } : file)));
  }

  /** Returns the file's key. */
  function add(file: File): number {
    const [key, error, abort] = [++lastKey, refusalOf(file), new AbortController()];
    setFiles((all) => [...all, { key, filename: file.name, sent: 0, error }]);
    if (error) return key;
    aborts.set(key, abort);
    send(file, (sent) => change(key, { sent }), abort.signal).then(
      (upload) => {
        const units = upload.has_units ? undefined : suggestedUnit(upload.extents);
        change(key, { upload, units, separate: upload.bodies.length > 0 });
      },
      ({ message }: Error) => change(key, { error: message.replace(`${file.name}: `, "The file ") }),
    );
    return key;
  }

  function remove(...keys: number[]): void {
    for (const key of keys) aborts.get(key)?.abort();
    setFiles((all) => all.filter(({ key }) => !keys.includes(key)));
  }

  return { files, add, change, remove };
}

export type Uploads = ReturnType<typeof useUploads>;
