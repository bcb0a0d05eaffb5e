"""From one CAD file of several parts to a graph, a cell and an assembly."""
