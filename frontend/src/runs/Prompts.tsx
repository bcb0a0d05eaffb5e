import { Button, CloseButton, Group, Paper, Text } from "@mantine/core";
import { IconHandStop } from "@tabler/icons-react";
import { useMutation, useQueries } from "@tanstack/react-query";
import { useEffect, useId } from "react";
import { api, bodyOf } from "../api/client";
import { queryClient } from "../api/queries";
import type { PromptShown } from "../api/types";
import { RealTag } from "../hardware/Reality";
import { Needs } from "../team/Needs";
import type { RunFeed } from "./feed";
import { type RunningRun, WATCH_MS } from "./queries";
import classes from "./runs.module.css";
import { useProgress } from "./stream";

const KEY = ["runs", "prompts"];
const refresh = () => queryClient.invalidateQueries({ queryKey: KEY });

interface Answer {
  id: string;
  number: number;
  choice: string;
}

/**
 * The open questions of every run, whichever task is shown. They are the server's, so a reload brings them back.
 * They are not modal and take no focus: Stop stays in reach, and a key meant for a field cannot move the robot.
 */
export function Prompts({ running, feed }: { running: RunningRun[]; feed: RunFeed }) {
  const queries = useQueries({
    queries: running.map(({ id }) => ({
      queryKey: [...KEY, id],
      queryFn: () => bodyOf(api.GET("/api/v1/runs/{id}/prompts", { params: { path: { id } } })),
      refetchInterval: WATCH_MS,
    })),
  });
  const { promptEvents } = useProgress(feed);
  useEffect(() => {
    if (promptEvents > 0) void refresh();
  }, [promptEvents]);

  const answer = useMutation({
    mutationFn: ({ choice, ...path }: Answer) =>
      bodyOf(api.POST("/api/v1/runs/{id}/prompts/{number}/answer", { params: { path }, body: { choice } })),
    onSettled: refresh,
  });

  return (
    <>
      {running.flatMap((run, index) =>
        (queries[index]?.data?.items ?? []).map((prompt) => (
          <Question
            key={`${run.id} ${prompt.number}`}
            task={run.task}
            simulated={run.simulated}
            prompt={prompt}
            paused={!!run.pace?.paused}
            busy={answer.isPending}
            onAnswer={(choice) => answer.mutate({ id: run.id, number: prompt.number, choice })}
          />
        )),
      )}
      {answer.error && (
        <Paper withBorder role="alert" aria-label="Not answered">
          <Group justify="space-between">
            <b>Not answered</b>
            <CloseButton size="sm" aria-label="Dismiss" onClick={answer.reset} />
          </Group>
          <Text>{answer.error.message}</Text>
        </Paper>
      )}
    </>
  );
}

interface QuestionProps {
  task: string;
  simulated: boolean;
  prompt: PromptShown;
  paused: boolean;
  busy: boolean;
  onAnswer: (choice: string) => void;
}

function Question({ task, simulated, prompt, paused, busy, onAnswer }: QuestionProps) {
  const textId = useId();
  return (
    <Paper className={classes.prompt} role="alertdialog" aria-modal={false} aria-labelledby={textId}>
      <h2>
        <IconHandStop size={15} /> Waiting for you
        <div>{!simulated && <RealTag />}</div>
        <span>
          {task} · {prompt.arm}
        </span>
      </h2>
      <p id={textId} role="alert">
        {prompt.text}
      </p>
      <Group gap={6} justify="flex-end">
        {paused && (
          <Text span size="xs" c="dimmed" mr="auto">
            The run is paused. Resume it to answer.
          </Text>
        )}
        {prompt.choices.map((choice, index) => (
          <Needs key={choice} right={simulated ? "simulate" : "operate"}>
            <Button
              size="xs"
              variant={index === 0 ? "filled" : "default"}
              disabled={busy || paused}
              // The second click of a double click must not answer the next question.
              onClick={(event) => event.detail < 2 && onAnswer(choice)}
            >
              {choice}
            </Button>
          </Needs>
        ))}
      </Group>
    </Paper>
  );
}
