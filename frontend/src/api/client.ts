import createClient from "openapi-fetch";
import type { paths } from "./schema.gen";
import type { Problem } from "./types";

export const API = "/api/v1";

export const api = createClient<paths>();

/** A request that the server refused, or, with status 0, one that never reached it. */
export class ApiError extends Error {
  constructor(
    message: string,
    readonly status: number,
    readonly problems: Problem[] = [],
  ) {
    super(message);
  }
}

interface ProblemDocument {
  title?: string;
  detail?: string;
  problems?: Problem[];
}

/** The body and headers of a good answer. Anything else is thrown as an ApiError in the server's own words. */
export async function answer<T>(
  request: Promise<{ data?: T; error?: unknown; response: Response }>,
): Promise<{ body: T; headers: Headers }> {
  const { data, error, response } = await request.catch(() => {
    throw new ApiError("The server does not answer. Check that 'snugfit serve' is running.", 0);
  });
  if (response.ok) return { body: data as T, headers: response.headers };
  const { detail, title, problems } = (error ?? {}) as ProblemDocument;
  throw new ApiError(detail ?? title ?? `The server answered ${response.status}.`, response.status, problems);
}

export async function bodyOf<T>(request: Promise<{ data?: T; error?: unknown; response: Response }>): Promise<T> {
  return (await answer(request)).body;
}

export function hasStatus(error: unknown, status: number): error is ApiError {
  return error instanceof ApiError && error.status === status;
}
