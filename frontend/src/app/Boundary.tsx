import { Button } from "@mantine/core";
import { Component, type ReactNode } from "react";
import { Placeholder } from "./Placeholder";

/** Keeps a fault in one pane from taking the others, and Stop, with it. */
export class Boundary extends Component<{ title: string; children: ReactNode }, { fault: string | null }> {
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
        {this.state.fault} Your unsaved edits are kept.
      </Placeholder>
    );
  }
}
