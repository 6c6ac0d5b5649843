"""Output is written beside its target and moved into place, so a failure spoils nothing."""

from .drafts import is_draft, new_file
from .folders import check_output, new_folder

__all__ = ["check_output", "is_draft", "new_file", "new_folder"]
