"""Records whose spans count tokens, as those of GLiNER, SpERT and DyGIE do."""

from collections.abc import Iterable
from contextlib import suppress
from itertools import accumulate, chain
from typing import Any, NamedTuple, TypeGuard

from ..fields import BadRecord, checked_text
from ..records import RawRecord
from .keys import TOKEN_LISTS, flat_list, has_text, span_list
from .offsets import Note
from .spans import read_span
from .task import Task


class TokenSpans(NamedTuple):
    words: list[str]
    items: list[Any]
    is_inclusive: bool  # known to be, as under the key `ner`


def token_spans(fields: dict[str, Any], text_field: str | None) -> TokenSpans | None:
    """Spans count tokens under the key `ner`, and where there are tokens and no text."""
    words, items = flat_list(fields, TOKEN_LISTS), fields.get("ner")
    if words is None and _are_lists(sentences := fields.get("sentences")) and _are_lists(items):
        words, items = [*chain(*sentences)], [*chain(*items)]
    if words is None or not all(isinstance(word, str) for word in words):
        return None
    if _are_lists(items):
        return TokenSpans(words, items, True)
    if has_text(fields, text_field) or (items := span_list(fields)) is None:
        return None
    return TokenSpans(words, items, False)


def shows_inclusive_ends(rows: Iterable[RawRecord], text_field: str | None) -> bool:
    """Whether a span of the file starts and ends with the same number."""
    for row in rows:
        with suppress(BadRecord):  # it is reported when its turn comes
            found = token_spans(row.fields, text_field)
            spans = (read_span(item, "") for item in found.items) if found else ()
            if any(span.start == span.end for span in spans):
                return True
    return False


def token_task(found: TokenSpans, is_inclusive: bool, note: Note) -> Task:
    """The text is the tokens with spaces between them."""
    text, words = checked_text(" ".join(found.words)), found.words
    starts = list(accumulate((len(word) + 1 for word in words), initial=0))
    spans = []
    for first, last, label, quote in (read_span(item, text) for item in found.items):
        ends = [last + 1] if is_inclusive or found.is_inclusive else [last, last + 1]
        if quote is not None:
            spelt = "".join(quote.split())
            ends = [end for end in ends if "".join("".join(words[first:end]).split()) == spelt]
        elif len(ends) > 1:
            note("its spans were read as offsets in tokens, with exclusive ends.")
        if not ends or not first < ends[0] <= len(words) or not "".join(words[first : ends[0]]):
            raise BadRecord(
                f"the span from {first} to {last} does not fit its {len(words)} tokens. Count "
                "tokens from 0, or give the `text` and count its characters."
            )
        spans.append((starts[first], starts[ends[0]] - 1, label))
    return Task(text, spans)


def _are_lists(value: Any) -> TypeGuard[list[list]]:
    return isinstance(value, list) and all(isinstance(item, list) for item in value)
