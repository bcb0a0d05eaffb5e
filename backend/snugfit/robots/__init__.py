"""The Robot protocol and the simulator behind it. Internal."""
