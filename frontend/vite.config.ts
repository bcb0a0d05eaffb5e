import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [react()],
  build: {
    outDir: "../backend/snugfit/server/static",
    emptyOutDir: true,
    // three is one chunk of about a megabyte, which loads after the rest of the page.
    chunkSizeWarningLimit: 1200,
  },
});
