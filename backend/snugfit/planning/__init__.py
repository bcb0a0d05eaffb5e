"""From CAD parts to a cell and a task. Internal."""
