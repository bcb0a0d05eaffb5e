import { createTheme } from "@mantine/core";

export const theme = createTheme({
  fontFamily: '"Inter Variable", system-ui, sans-serif',
  fontFamilyMonospace: 'ui-monospace, "SF Mono", Menlo, Consolas, "DejaVu Sans Mono", monospace',
  fontSizes: { xs: "12px", sm: "13px", md: "13px", lg: "15px", xl: "18px" },
  defaultRadius: 6,
  respectReducedMotion: true,
  primaryColor: "cobalt",
  primaryShade: 6,
  black: "#1a2029",
  colors: {
    cobalt: [
      "#edf2ff",
      "#dbe4fd",
      "#b5c6f8",
      "#8fa9f5",
      "#6c8df0",
      "#4c73e8",
      "#3560e0",
      "#2a50c4",
      "#2243a6",
      "#1b3684",
    ],
    dark: [
      "#dde2ea",
      "#b9c1cd",
      "#98a2b1",
      "#6c7685",
      "#39414e",
      "#2e3540",
      "#252b35",
      "#1d222a",
      "#171b22",
      "#111419",
    ],
  },
  components: {
    Tooltip: { defaultProps: { openDelay: 450, fz: "xs", multiline: true, maw: 320 } },
    // The placeholder is no valid child of a menu for a screen reader.
    // An open menu must not vanish when the list of problems grows over its button.
    Menu: { defaultProps: { withInitialFocusPlaceholder: false, hideDetached: false } },
  },
});
