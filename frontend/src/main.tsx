import "@fontsource-variable/inter/wght.css";
import "@mantine/core/styles.css";
import "./app/colours.css";
import { MantineProvider } from "@mantine/core";
import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { queryClient } from "./api/queries";
import { App } from "./app/App";
import { catchStrayFiles } from "./app/strayFiles";
import { theme } from "./app/theme";
import { followOtherTabs } from "./documents/drafts";

followOtherTabs();
catchStrayFiles();

createRoot(document.getElementById("root") as HTMLElement).render(
  <StrictMode>
    <MantineProvider theme={theme} defaultColorScheme="auto">
      <QueryClientProvider client={queryClient}>
        <App />
      </QueryClientProvider>
    </MantineProvider>
  </StrictMode>,
);
