"""Real robots and force sensors behind the Robot protocol. Internal."""
