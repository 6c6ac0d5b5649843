"""The prose of Markdown, as markdown-it renders it. Runs in the sandbox."""

import re
from collections.abc import Iterator

from ..records import Unreadable
from .html import html_text

# Settings for a site generator. Without a key at its start, it is text between two rules.
_FRONT_MATTER = re.compile(
    r"\A(---|\+\+\+)[ \t]*\r?\n(?=(#[^\n]*\n|\s)*+[\w\"-]+ ?[:=]).*?^(\1|\.\.\.)[ \t]*\r?$",
    re.DOTALL | re.MULTILINE,
)
_MAX_NESTING = 100  # markdown-it drops whatever lies deeper


def markdown_text(data: bytes) -> Iterator[str]:
    """`data` is UTF-8. Front matter and fenced code are left out."""
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"maxNesting": _MAX_NESTING})
    parser.enable(["table", "strikethrough"])
    tokens = parser.parse(_FRONT_MATTER.sub("", data.decode()))
    if any(token.level >= _MAX_NESTING - 1 for token in tokens):
        raise Unreadable(f"it is nested over {_MAX_NESTING} deep. Save it as plain text.")
    prose = [token for token in tokens if token.type != "fence"]
    yield html_text([parser.renderer.render(prose, parser.options, {})])
