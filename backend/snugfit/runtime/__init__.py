"""The tick loop, its recorder and the worker. Internal."""
