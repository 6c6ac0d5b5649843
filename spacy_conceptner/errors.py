"""What the package raises and warns with. Every message names the cause and the fix."""


class ConceptnerError(ValueError):
    """A fault in the user's input or set-up. The commands print it without a traceback."""


class ConceptnerWarning(UserWarning):
    """The work goes on, but probably not as the user meant."""
