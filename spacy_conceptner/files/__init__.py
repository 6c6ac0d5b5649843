"""Output is written beside its target and moved into place, so a failure spoils nothing."""

from .drafts import new_file
from .folders import check_output, new_folder

__all__ = ["check_output", "new_file", "new_folder"]
