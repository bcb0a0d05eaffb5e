import { Button } from "@mantine/core";
import { Component, type ReactNode } from "react";
import { Placeholder } from "./Placeholder";

interface Props {
  title: string;
  cure?: string;
  children: ReactNode;
}

/** Keeps a fault in one pane from taking the others, and Stop, with it. */
export class Boundary extends Component<Props, { fault: string | null }> {
  state = { fault: null };

  static getDerivedStateFromError(error: unknown) {
    return { fault: error instanceof Error ? error.message : String(error) };
  }

  render() {
    if (this.state.fault === null) return this.props.children;
    const reload = (
      <Button size="xs" variant="default" onClick={() => location.reload()}>
        Reload
      </Button>
    );
    return (
      <Placeholder title={this.props.title} action={reload}>
        {`${this.state.fault}\n${this.props.cure ?? "Reloading keeps your unsaved edits."}`}
      </Placeholder>
    );
  }
}
