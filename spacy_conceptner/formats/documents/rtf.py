"""The text of RTF. striprtf loses notes and text boxes, and fuses deleted words with others."""

import re
import sys
from dataclasses import dataclass, field, replace

from ..charsets import codec_of
from ..encodings import decode
from ..records import Omit, Unreadable
from .paragraphs import LINE, PARAGRAPH, TAB, Paragraphs, Role, unmarked
from .rtf_words import CHARACTERS, CODE_PAGES, FONT_CODE_PAGES, PASSED_OVER
from .styles import UNREAD_OBJECT, Look, shown
from .symbols import is_coded, shown_in

_TOKEN = re.compile(
    rb"\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|\\'([0-9a-fA-F]{2})|\\(.)|([{}])|([^\\{}\r\n]+)", re.DOTALL
)
_MARKS = CHARACTERS | {
    **dict.fromkeys(("par", "sect", "page", "cell", "nestcell", "row", "\r", "\n"), PARAGRAPH),
    **dict.fromkeys(("line", "column"), LINE),
    "tab": TAB,
}
_ASIDES = ("footnote", "shptxt", "dptxbxtext")
# Groups that start with `\*` are for programs that know them. We know these, and the asides.
_CONTAINERS = ("shpinst", "do", "ud", "fldinst")
# Word writes a symbol as a field with no result: SYMBOL 97 \f "Symbol"
_SYMBOL_FIELD = re.compile(r'\s*SYMBOL (\d{2,3}) +\\f "([^"]*)"')


@dataclass
class _Group:
    """What holds until the brace closes."""

    look: Look = field(default_factory=dict)
    font: int | None = None
    skips: int = 1  # the characters after `\u` that stand in for it
    is_deleted: bool = False
    is_passed_over: bool = False
    kind: str = ""  # "fonttbl" or "fldinst", whose text is not shown
    entered: int = 0  # roles to leave at its end


def rtf_text(data: bytes, omit: Omit) -> str:
    data = _in_seven_bits(data).lstrip().rstrip(b"\0\x1a \t\r\n")
    reader = _Reader()
    # Writers often miscount their braces, but a file that is cut short ends with none.
    is_whole = data.startswith(b"{\\rtf") and (reader.read(data) or data.endswith(b"}"))
    if not is_whole:
        raise Unreadable("it is not a whole RTF file. Save it again.")
    if reader.has_object:
        omit(UNREAD_OBJECT)
    # RTF writes a rare character as its two surrogates.
    return reader.paragraphs.text().encode("utf-16", "surrogatepass").decode("utf-16", "replace")


def _in_seven_bits(data: bytes) -> bytes:
    """A script or an editor may have saved the file as Unicode, whatever its fonts declare."""
    text, guess = decode(data)
    if guess or "\\bin" in text:
        return data
    return re.sub("[^\0-\x7f]", lambda letter: f"{{\\u{ord(letter[0])}}}", text).encode()


class _Reader:
    def __init__(self) -> None:
        self.paragraphs = Paragraphs()
        self.groups = [_Group()]
        self.code_page, self.default_font = "cp1252", 0
        self.font_names: dict[int | None, str] = {}
        self.font_code_pages: dict[int | None, str] = {}
        self.pending = bytearray()  # a letter may take several bytes
        self.field_code = ""
        self.to_skip = 0
        self.is_starred = self.has_object = False

    def read(self, data: bytes) -> bool:
        """Whether the outermost group was closed."""
        position, end = 0, data.rfind(b"}") + 1
        while token := _TOKEN.search(data, position, end):
            position = token.end()
            word, number, code, symbol, brace, text = token.groups()
            if code or text or symbol in (b"\\", b"{", b"}"):
                self._take(bytes.fromhex(code.decode()) if code else text or symbol)
                continue
            self._flush()
            if brace == b"{":
                self.groups.append(replace(self.groups[-1], entered=1))
                self.paragraphs.enter(Role.INLINE)
            elif brace:
                self._close()
            elif word == b"bin":
                position += max(0, int(number or 0))
            elif not self.groups[-1].is_passed_over:
                self._obey((word or symbol).decode("latin-1"), int(number) if number else None)
            if word != b"u":
                self.to_skip = 0
        self._flush()
        return end > 0 and len(self.groups) == 1

    def _take(self, data: bytes) -> None:
        if not self.groups[-1].is_passed_over:
            self.pending += data[self.to_skip :]
        self.to_skip = max(0, self.to_skip - len(data))

    def _flush(self) -> None:
        if not self.pending:
            return
        data, font = bytes(self.pending), self._font()
        self.pending.clear()
        if is_coded(self.font_names.get(font, "")):
            text = data.decode("latin-1")
        else:
            text = data.decode(self.font_code_pages.get(font, self.code_page), "replace")
        self._show(unmarked(text))

    def _font(self) -> int:
        font = self.groups[-1].font
        return self.default_font if font is None else font

    def _show(self, text: str) -> None:
        group, font = self.groups[-1], self._font()
        if group.kind == "fonttbl":
            self.font_names[font] = (self.font_names.get(font, "") + text).strip("; ")[:100]
        elif group.kind == "fldinst":
            self.field_code = (self.field_code + text)[:100]
        elif not group.is_deleted:
            self.paragraphs.add(shown(text, group.look | {"font": self.font_names.get(font, "")}))

    def _close(self) -> None:
        self.is_starred = False
        if len(self.groups) == 1:
            return
        group = self.groups.pop()
        for _ in range(group.entered):
            self.paragraphs.leave()
        if group.kind == "fldinst" != self.groups[-1].kind:
            if symbol := _SYMBOL_FIELD.match(self.field_code):
                self._show(shown_in(symbol[2], unmarked(chr(int(symbol[1])))))
            self.field_code = ""

    def _obey(self, word: str, number: int | None) -> None:
        group = self.groups[-1]
        is_unknown = self.is_starred and word not in (*_ASIDES, *_CONTAINERS)
        self.is_starred = word == "*"
        if word == "*":
            return
        self.has_object |= word in ("objemb", "objlink")
        if is_unknown or word in PASSED_OVER:
            group.is_passed_over = True
        elif word in _ASIDES:
            group.entered += 1
            is_shown = not (group.is_deleted or group.look.get("hidden"))
            self.paragraphs.enter(Role.ASIDE if is_shown else Role.HIDDEN)
            group.look = {}
        elif word in ("fonttbl", "fldinst"):
            group.kind = word
        elif word == "upr":  # the same text twice: in a code page, and then under `\ud` in Unicode
            group.is_deleted = True
        elif word == "ud":
            group.is_deleted = False
        elif word in _MARKS:
            self._show(_MARKS[word])
        elif word == "u" and number is not None:
            self._show(unmarked(chr(number if 0 <= number <= sys.maxunicode else number % 0x10000)))
            self.to_skip = group.skips
        else:
            self._format(group, word, number)
            self._declare(word, number or 0)

    def _format(self, group: _Group, word: str, number: int | None) -> None:
        if word == "plain":
            group.look, group.font, group.is_deleted = {}, None, False
        elif word == "f":
            group.font = number
        elif word == "uc":
            group.skips = max(0, number or 0)
        elif word in ("deleted", "mvf"):
            group.is_deleted = number != 0
        elif word == "v":
            group.look = group.look | {"hidden": number != 0}
        elif word in ("super", "up", "sub", "nosupersub"):
            group.look = group.look | {"raised": word in ("super", "up") and number != 0}

    def _declare(self, word: str, number: int) -> None:
        if word == "deff":
            self.default_font = number
        elif word == "ansicpg" or word in CODE_PAGES:
            self.code_page = codec_of(CODE_PAGES.get(word, f"cp{number}")) or "cp1252"
        elif word == "fcharset" and number in FONT_CODE_PAGES:
            self.font_code_pages[self._font()] = FONT_CODE_PAGES[number]
        elif word == "cpg" and (codec := codec_of(f"cp{number}")):
            self.font_code_pages[self._font()] = codec
