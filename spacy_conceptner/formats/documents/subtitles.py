"""SubRip, WebVTT, SBV and SubStation. pysubs2 loses speakers and fuses ruby with its word."""

import html
import re
from collections.abc import Iterator

from ..records import Omit
from .paragraphs import LINE, PARAGRAPH, laid_out, unmarked

_TIME = r"\d{1,3}:\d\d?(?::\d\d?)?[.,:]\d{1,3}"
# With the cue's settings, such as `align:start`.
_CUE_TIMES = re.compile(rf"\s*+({_TIME})(?:\s*+--?>\s*+|,)({_TIME})(?:\s++\w+:\S+)*+")
_PAUSE = 10  # seconds of silence, after which no sentence goes on
_NO_CUE = re.compile(r"(WEBVTT|NOTE|STYLE|REGION)(\s|$)")
_DIALOGUE = re.compile(r"^Dialogue:(?:[^,\n]*+,){9}(.*)", re.MULTILINE)
_VOICE = re.compile(r"<v(?:\.[^\s<>]*+)?\s++([^<>]{1,200})>")
_MARKUP = re.compile(
    r"<rt>[^<]*+|</?(?:[biusvc]|font|lang|ruby|rt|span)(?:[\s.][^<>]*+)?>|<\d[\d:.]*+>"
    r"|\{[^{}]*\\p[1-9][^{}]*+\}[^{]*+"  # a drawing
    r"|\{\\[^{}]*+\}|\{/?[biu]\}",
    re.IGNORECASE,
)
_BREAK = re.compile(r"<br\s*/?>|\\N|\\n")
_NEW_SPEAKER = re.compile(r"(?:[-–—]|>>+)\s*")
_OWN_LINE = re.compile(r"[\[(♪].*[\])♪]")  # a sound, or a song
_NAMED_SPEAKER = re.compile(r"[^\W\d][\w.' -]{0,40}: ")
_SENTENCE_END = re.compile(r"(?:[^\W\d_]{4}\.|[!?。！？])[\"'”’»]?\Z")  # but not "Mr." or "St."
_GOES_ON = re.compile(r"^(?:\.\.\.|…)\s*")


def subtitles_text(text: str, _: Omit) -> str:
    """A sentence runs on from one cue to the next, and another speaker starts a paragraph."""
    pieces: list[str] = []
    last_line = voice = ""
    for cue in _cues(unmarked(text)):
        if cue is None:
            pieces.append(PARAGRAPH)
            last_line = ""
            continue
        for number, line in enumerate(_BREAK.sub("\n", cue).split("\n")):
            speaker = _VOICE.search(line)
            line = html.unescape(_MARKUP.sub("", line)).replace("\\h", " ").strip()
            if speaker and speaker[1] != voice:
                voice, last_line = speaker[1], ""
                pieces += [PARAGRAPH, html.unescape(voice), PARAGRAPH]
            # Captions that roll up open each cue with the last line of the one before.
            # One word may well come twice, as in "Bora Bora".
            if not line or (line == last_line and " " in line and line[-1] not in ".!?"):
                continue
            dash = _NEW_SPEAKER.match(line)
            is_new = (
                dash
                or _OWN_LINE.fullmatch(line)
                or _OWN_LINE.fullmatch(last_line)
                or (number == 0 and _NAMED_SPEAKER.match(line))
                or (number == 0 and _SENTENCE_END.search(last_line[-8:]))
            )
            if not is_new and last_line.endswith(("...", "…")) and _GOES_ON.match(line):
                pieces[-1], line = pieces[-1].rstrip(".…"), _GOES_ON.sub("", line)
            pieces += [PARAGRAPH if is_new else LINE, line[dash.end() :] if dash else line]
            last_line = line
    return laid_out("".join(pieces))


def _cues(text: str) -> Iterator[str | None]:
    """The text of each cue, without its number or name and its times, and None for a pause."""
    if text.lstrip().startswith("[Script Info]"):
        yield from _DIALOGUE.findall(text)
        return
    is_vtt = text.lstrip().startswith("WEBVTT")
    ended = 0
    for block in re.split(r"\n\n+" if is_vtt else r"\n\s*\n", text.strip()):
        lines: list[str] = []
        is_cue = not (is_vtt and _NO_CUE.match(block))
        for number, line in enumerate(block.split("\n")):
            if not (times := _CUE_TIMES.match(line)):
                lines.append(line)
                continue
            # Some programs leave out the empty line before a cue.
            if lines and (lines[-1].strip(" \t\ufeff").isdigit() or (is_vtt and number == 1)):
                lines.pop()
            yield "\n".join(lines if is_cue else ()).lstrip()
            if _seconds(times[1]) - ended > _PAUSE:
                yield None
            lines, is_cue, ended = [line[times.end() :]], True, _seconds(times[2])
        yield "\n".join(lines if is_cue else ()).lstrip()


def _seconds(time: str) -> int:
    *whole, _ = re.split("[:.,]", time)
    return sum(int(part) * 60**power for power, part in enumerate(reversed(whole)))
