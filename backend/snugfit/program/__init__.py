"""The compiler from tasks to programs. Internal."""
