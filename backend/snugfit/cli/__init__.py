"""The ``snugfit`` command. Internal."""
