"""The prose of Markdown, as markdown-it renders it. docling keeps the marks of footnotes."""

import re

from markdown_it import MarkdownIt
from markdown_it.token import Token

from ..records import Omit, Unreadable
from .html import INLINE, UNSEEN, html_text

_FRONT_MATTER = re.compile(r"\A(---|\+\+\+)[ \t]*\n(.*?)^(\1|\.\.\.)[ \t]*$", re.DOTALL | re.M)
_KEY = re.compile(r"""["']?([\w.-]++(?: [\w.-]++)?)["']? ?:(?:\s|$)""")
_USUAL_KEYS = {"title", "author", "date", "tags", "layout", "description", "category", "slug"}
_NOTE = re.compile(r"^ {0,3}\[\^([^\]\s]{1,100})\]:[ \t]*", re.MULTILINE)
_NOTE_MARK = re.compile(r"\[\^([^\]\s]{1,100})\]")
_INLINE_NOTE = re.compile(r"(?<=\S)\^\[([^\[\]]{1,1000}\s[^\[\]]{1,1000})\]")

# Left open, these would hide all that follows them, or make it code.
_SWALLOWING = UNSEEN | {"title", "xmp", "plaintext"}
_OPENER = r"<(!--|\?|!\[CDATA\[|[a-z][\w-]*+(?![^<>]{0,500}/>))"
_OPENS = re.compile(f"(){_OPENER}", re.IGNORECASE)
_OPENS_LINE = re.compile(rf"^([ \t>*+-]{{0,20}}){_OPENER}", re.IGNORECASE | re.MULTILINE)
_CLOSERS = {"!--": "-->", "?": "?>", "![cdata[": "]]>"}
_TAG = re.compile(r"<(/?)([a-z][\w-]*)", re.IGNORECASE)
_MAY_STAY_OPEN = (INLINE | {"p", "li", "hr", "div", "td", "th", "tr", "center"}) - _SWALLOWING
_MAX_NESTING = 100  # markdown-it drops whatever lies deeper


def markdown_text(text: str, _: Omit) -> str:
    """Front matter, fenced code and the marks of footnotes are left out."""
    parser = MarkdownIt("commonmark", {"maxNesting": _MAX_NESTING})
    parser.enable(["table", "strikethrough"])
    source = _without_front_matter(text)
    tokens = parser.parse(_escaped(_notes_as_paragraphs(source), _OPENS_LINE, "\\<"))
    if any(token.level >= _MAX_NESTING - 1 for token in tokens):
        raise Unreadable(f"it is nested over {_MAX_NESTING} deep. Save it as plain text.")
    for token in tokens:
        _show_open_tags(token.children or [])
    prose = [token for token in tokens if not _is_fenced_code(token)]
    page = parser.renderer.render(prose, parser.options, {})
    return html_text(_escaped(page, _OPENS, "&lt;"))


def _without_front_matter(source: str) -> str:
    """Settings for a site generator are all keys and values. Anything else is text after a rule."""
    if not (block := _FRONT_MATTER.match(source)):
        return source
    if block[1] == "+++":
        return source[block.end() :]
    lines = [line for line in block[2].split("\n") if line and line[0] not in " \t#-]}"]
    keys = [match[1] for match in map(_KEY.match, lines) if match]
    is_settings = len(keys) == len(lines) and any(
        key.islower() or key.lower() in _USUAL_KEYS for key in keys
    )
    return source[block.end() :] if is_settings else source


def _notes_as_paragraphs(source: str) -> str:
    defined = set(_NOTE.findall(source))
    source = _INLINE_NOTE.sub(r" (\1)", _NOTE.sub("\n", source))
    return _NOTE_MARK.sub(lambda m: "" if m[1] in defined or m[1].isdigit() else m[0], source)


def _escaped(source: str, opens: re.Pattern[str], escape: str) -> str:
    """Escape each `<script>` or `<!--` that is never closed, since it is then part of the prose."""
    lower = source.lower()
    closers = _CLOSERS | {tag: f"</{tag}" for tag in _SWALLOWING}
    last = {opener: lower.rfind(closer) for opener, closer in closers.items()}

    def escaped(match: re.Match[str]) -> str:
        is_open = last.get(match[2].lower(), len(source)) < match.start()
        return f"{match[1]}{escape}{match[2]}" if is_open else match[0]

    return opens.sub(escaped, source)


def _show_open_tags(children: list[Token]) -> None:
    """A tag that its paragraph does not close is text: "the <script> tag", "List<String>"."""
    closed = set()
    for child in reversed(children):
        if child.type == "html_inline" and (tag := _TAG.match(child.content)):
            name = tag[2].lower()
            if tag[1]:
                closed.add(name)
            elif not (name in closed or name in _MAY_STAY_OPEN or child.content.endswith("/>")):
                child.type = "text"


def _is_fenced_code(token: Token) -> bool:
    """A fence that is never closed would take the rest of the file with it."""
    if token.type != "fence" or token.map is None:
        return False
    return token.map[1] - token.map[0] > len(token.content.removesuffix("\n").split("\n")) + 1
