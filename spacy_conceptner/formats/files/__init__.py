"""Output is written beside its target and moved into place, and never replaces an input."""

from .drafts import is_draft, new_file
from .folders import check_output, new_folder
from .inputs import check_inputs, writing
from .litter import stored_files

__all__ = [
    "check_inputs",
    "check_output",
    "is_draft",
    "new_file",
    "new_folder",
    "stored_files",
    "writing",
]
