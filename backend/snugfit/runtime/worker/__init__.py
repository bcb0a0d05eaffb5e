"""The worker: a link to the server, and the tick loop in a process of its own."""
