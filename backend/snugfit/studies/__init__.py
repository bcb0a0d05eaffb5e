"""Campaigns of simulated runs. Internal."""
