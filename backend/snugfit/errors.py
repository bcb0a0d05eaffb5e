"""The one root of every error that Snugfit raises on purpose."""


class SnugfitError(Exception):
    """Something a person can mend. The message says what is wrong, where, and what would be right."""


class GeometryError(SnugfitError):
    """A CAD file cannot be read, or its shapes cannot do what is asked of them."""


class RobotFault(SnugfitError):
    """The robot, its sensor or its controller cannot go on. The run ends in a controlled stop."""


class DriverError(SnugfitError):
    """A driver is not installed, or its settings do not fit the robot or the cell."""
