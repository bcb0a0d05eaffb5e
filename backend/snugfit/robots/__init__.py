"""The Robot protocol and the simulator and drivers behind it. Internal."""
