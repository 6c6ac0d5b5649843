"""Letters in the fonts Symbol and Wingdings, which have codes of their own: "a" shows as "α"."""

import re

# From the space on, in the order of their codes. Pieces of large brackets are spaces.
_LOWER_HALF = (
    " !∀#∃%&∋()∗+,−./0123456789:;<=>?≅ΑΒΧΔΕΦΓΗΙϑΚΛΜΝΟΠΘΡΣΤΥςΩΞΨΖ[∴]⊥_"
    " αβχδεφγηιϕκλμνοπθρστυϖωξψζ{|}∼"
)
_UPPER_HALF = "€ϒ′≤⁄∞ƒ♣♦♥♠↔←↑→↓°±″≥×∝∂•÷≠≡≈…  ↵ℵℑℜ℘⊗⊕∅∩∪⊃⊇⊄⊂⊆∈∉∠∇®©™∏√⋅¬∧∨⇔⇐⇑⇒⇓◊⟨®©™∑"
_SYMBOL = dict(enumerate(_LOWER_HALF, 0x20)) | dict(enumerate(_UPPER_HALF, 0xA0))
_PRIVATE = 0xF000  # Word adds this to a symbol's code
PRIVATE_CODE = re.compile("[\uf020-\uf0ff]")
_CODED = re.compile("[!-\xff\uf020-\uf0ff]")
_IS_SYMBOL = re.compile(r"(\w{6}\+)?symbol(mt)?", re.IGNORECASE)  # PDF puts a tag before the name
_IS_PICTURES = re.compile("(wing|web)dings", re.IGNORECASE)


def is_coded(font: str) -> bool:
    return bool(_IS_SYMBOL.fullmatch(font) or _IS_PICTURES.search(font))


def shown_in(font: str, text: str) -> str:
    """The letters that the text shows in that font. A little picture is a space."""
    if _IS_SYMBOL.fullmatch(font):
        return _CODED.sub(lambda code: _SYMBOL.get(ord(code[0]) % _PRIVATE, " "), text)
    return _CODED.sub(" ", text) if _IS_PICTURES.search(font) else text
