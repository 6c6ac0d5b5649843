import io

import pytest

from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.encodings import first_undecoded
from spacy_conceptner.formats.extensions import is_binary
from spacy_conceptner.formats.plain import open_text

TEXT = "“São Paulo” is far from Zürich.\r\nIt costs €5.\n"
POLISH = (
    "Rząd ogłosił wczoraj, że pomoże mieszkańcom, których domy zostały zniszczone. Największą "
    "część pieniędzy dostaną gminy, które już zaczęły odbudowę szkół i przedszkoli.\n"
)
RUSSIAN = "Москва является столицей и крупнейшим городом. Её жители любят гулять в парках."
CYRILLIC = ["cp1251", "iso8859-5", "koi8-r", "cp866", "mac-cyrillic"]


def decode(data, encoding=None):
    with open_text(io.BytesIO(data), "a.txt", encoding) as text:
        return text.read()


@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_unicode_with_or_without_a_mark(mark, encoding):
    data = (mark + TEXT).encode(encoding)
    assert decode(data) == decode(data, encoding) == TEXT
    assert not is_binary(data)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        pytest.param(TEXT, "cp1252", id="western"),
        pytest.param("plain\n" * 50_000 + "“Café”, said João.", "cp1252", id="late accent"),
        pytest.param(POLISH, "cp1250", id="polish"),
        pytest.param(POLISH, "iso8859-2", id="polish in ISO"),
        *(pytest.param(RUSSIAN, name, id=f"russian in {name}") for name in CYRILLIC),
        pytest.param(
            "Ο Άρης ταξίδεψε από την Αθήνα στην Άρτα με το τρένο.", "iso8859-7", id="greek"
        ),
    ],
)
def test_a_guess_is_announced_unless_overruled(text, encoding):
    with pytest.warns(ConceptnerWarning, match=f"a.txt .* read as {encoding}"):
        assert decode(text.encode(encoding)) == text
    assert decode(text.encode(encoding), encoding) == text


def test_one_bad_byte_does_not_change_the_encoding():
    text = decode(TEXT.encode() + b"\xff")
    assert text.startswith(TEXT)
    assert first_undecoded(text) == len(TEXT)
    assert first_undecoded(TEXT) is None


@pytest.mark.parametrize("encoding", ["klingon", "zlib"])
def test_unknown_encoding(encoding):
    with pytest.raises(ConceptnerError, match="not an encoding"):
        decode(b"a", encoding)


def test_binary_data():
    assert is_binary(bytes(range(256)))
    assert is_binary(bytes(100))
    assert is_binary(b"%PDF-1.7\n")
    assert not is_binary(b"A stray \x00 byte")
    assert not is_binary(b"")
