"""A tokenizer that splits a text as it would split the same text without its typesetting."""

import re
from functools import cached_property
from typing import Any, Self

import srsly
from spacy.tokenizer import Tokenizer  # type: ignore[import-not-found]
from spacy.tokens import Doc

from .grammar import Grammar
from .languages import grammar_of
from .typesetting import is_plain, plain_text

_SURROGATE = re.compile("[\ud800-\udfff]")
_GAP = re.compile(" |[^ ]+")


class PlainTokenizer(Tokenizer):
    r"""The Doc keeps the text, so "Washing-\nton" is one token, whose norm is "washington".

    Only half a surrogate pair, which no Doc can hold, is replaced, by one U+FFFD.
    """

    _stored: bytes | None = None  # its grammar, if it was loaded. Most texts never need it.

    @cached_property
    def grammar(self) -> Grammar:
        """It says which hyphens at a line's end belong to their word."""
        if self._stored is None:
            return grammar_of(self.vocab.lang or "")
        return Grammar.from_dict(srsly.msgpack_loads(self._stored))

    def __call__(self, text: str) -> Doc:
        try:
            return super().__call__(text) if is_plain(text) else self._cut_as_plain(text)
        except UnicodeEncodeError:
            return self._cut_as_plain(_SURROGATE.sub("\ufffd", text))

    def to_bytes(self, **options: Any) -> bytes:
        stored = self._stored or srsly.msgpack_dumps(self.grammar.to_dict())
        rules = srsly.msgpack_loads(super().to_bytes(**options))
        return srsly.msgpack_dumps(rules | {"grammar": stored})

    def from_bytes(self, data: bytes, **options: Any) -> Self:
        super().from_bytes(data, **options)
        self._stored = srsly.msgpack_loads(data).get("grammar")
        self.__dict__.pop("grammar", None)
        return self

    def __reduce__(self) -> tuple:
        kind, arguments, *_ = super().__reduce__()
        return kind, arguments, {"_stored": self._stored}

    def _cut_as_plain(self, text: str) -> Doc:
        plain = plain_text(text, self.grammar)
        words: list[str] = []
        spaces: list[bool] = []

        def add_gap(gap: str) -> None:
            """An invisible character at a word's edge is a token, so that no name takes it in."""
            for piece in _GAP.findall(gap):
                if piece == " " and words and not spaces[-1]:
                    spaces[-1] = True
                else:
                    words.append(piece)
                    spaces.append(False)

        done, norms = 0, {}
        for token in super().__call__(plain.text):
            start = plain.starts[token.idx]
            add_gap(text[done:start])
            done = plain.ends[token.idx + len(token) - 1]
            norms[len(words)] = token.norm_
            words.append(text[start:done])
            spaces.append(False)
        add_gap(text[done:])
        doc = Doc(self.vocab, words, spaces)
        for i, norm in norms.items():
            doc[i].norm_ = norm
        return doc
