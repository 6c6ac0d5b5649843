import pytest

from spacy_conceptner.tools.review.chat.sentences import read_names

ITEM = '{"name": "Muse", "type": "BAND"}'
MUSE = [("Muse", "BAND")]


@pytest.mark.parametrize(
    "reply, names",
    [
        (f'{{"names": [{ITEM}]}}', MUSE),
        (f'Here {{you}} are:\n```json\n{{"names": [{ITEM}]}}\n```', MUSE),
        (f"```json\n[{ITEM}]\n```", MUSE),
        ('{"entities": [{"text": "Muse", "label": "BAND"}]}', MUSE),
        (f'<think>{{"names": [{ITEM}]}}?</think>{{"names": []}}', []),
        ('{"names": [{"name": "a {b}", "type": "BAND"}]}', [("a {b}", "BAND")]),
        # None of these may teach that the sentence has no names.
        (f'{{"names": [{ITEM}, {{"name": "Bl', None),
        ('{"names": ["Muse"]}', None),
        ('{"names": [{"name": "Muse"}]}', None),
        ('{"names": null}', None),
        ('{"BAND": ["Muse"], "ALBUM": []}', None),
        ("I cannot help with that.", None),
        ("", None),
        pytest.param("[" * 5000, None, id="deep"),
    ],
)
def test_reading_a_reply(reply, names):
    assert read_names(reply) == names
