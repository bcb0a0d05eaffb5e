"""The database and the files named by their hash. Internal."""
