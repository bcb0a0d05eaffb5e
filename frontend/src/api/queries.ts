import { QueryClient } from "@tanstack/react-query";

// The server is often on this machine or a closed network, so the browser's idea of being online says nothing.
// Nothing is retried blindly: once a lost server is back, the connection watch asks for everything again.
export const queryClient = new QueryClient({
  defaultOptions: {
    queries: { networkMode: "always", retry: false, staleTime: 2000 },
    mutations: { networkMode: "always" },
  },
});
