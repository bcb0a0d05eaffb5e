"""The ways in which the store turns a request down."""

from snugfit.errors import SnugfitError


class NotFound(SnugfitError):
    """Nothing has that name."""


class Conflict(SnugfitError):
    """The name is taken, or the thing is in use."""


class Stale(SnugfitError):
    """The document has changed since the version that the caller read."""
