"""Axis laws, force bounds and the QP. No I/O. Internal."""
