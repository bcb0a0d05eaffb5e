"""The nominal cell at any moment of a task, and how near its bodies are to each other."""
