import { complain } from "./Notices";

const carriesFiles = (event: DragEvent) => event.dataTransfer?.types.includes("Files") ?? false;

function refuse(event: DragEvent): void {
  if (!carriesFiles(event) || event.defaultPrevented) return;
  event.preventDefault();
  complain(
    "Not added",
    "Drop CAD files in the Cell view, in the Assembly view or on New task. Import a task's file in the Library view.",
  );
}

/** The browser would open a file that nothing takes in place of the page, and Stop would go with it. */
export function catchStrayFiles(): void {
  window.addEventListener("dragover", (event) => carriesFiles(event) && event.preventDefault());
  // Added on the event's way down, it is the last to be asked on its way up.
  window.addEventListener("drop", () => window.addEventListener("drop", refuse, { once: true }), { capture: true });
}
