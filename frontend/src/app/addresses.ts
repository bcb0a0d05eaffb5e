export const taskAddress = (task: string) => `/tasks/${encodeURIComponent(task)}`;

export const runAddress = (run: { id: string; task: string }) =>
  `${taskAddress(run.task)}/runs/${encodeURIComponent(run.id)}`;
