import pytest

from spacy_conceptner.tools.review.chat.names import read_reply


@pytest.mark.parametrize(
    "reply, answer",
    [
        ("Band.", {"label": "BAND"}),
        ('Sure!\n```json\n{"type": "band", "name": "alice"}\n```', {"label": "BAND"}),
        ('<think>{"type": "ALBUM"}?</think> none', {"label": None}),
        ('<think>Perhaps {"type": "ALBUM"}, or', None),
        ('{"type": "BAND", "name": "Alice", "why": {"sure": true}}', {"label": "BAND"}),
        ('{"type": null, "name": ""}', {"label": None}),
        (
            '{"type": "BAND", "name": "Alice in Chains"}',
            {"label": "BAND", "name": "Alice in Chains"},
        ),
        ('{"type": "BAND", "name": "Muse"}', None),
        ('{"type": "BAND", "name": "Alice Cooper"}', None),
        ('{"type": ["BAND"]}', None),
        ('{"type": "BAND",}', None),
        ("It is not a BAND", None),
        ("", None),
    ],
)
def test_reading_a_reply(reply, answer):
    sentence = {"before": "Muse met ", "match": "Alice", "after": " in Chains."}
    question = {"name": "Alice", "label": None, "sentences": [sentence]}
    assert read_reply(reply, question, ["ALBUM", "BAND"]) == answer
