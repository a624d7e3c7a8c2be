"""The public home of the rule types, for those who build an `Instance` by hand."""

from typing import TYPE_CHECKING

from cttp.model.rules import *  # noqa: F403

# Type checkers follow the import above, but not a list that is computed.
if not TYPE_CHECKING:
    __all__ = sorted(name for name, value in globals().items() if isinstance(value, type))
