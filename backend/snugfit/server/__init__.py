"""REST routes, streams and the registry of workers. Internal."""
