"""Snugfit: force-controlled robot assembly from CAD parts."""
