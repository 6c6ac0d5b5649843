from spacy_conceptner.packaging.card import format_card


def test_the_card_says_what_the_pipeline_is_and_lacks(trained):
    card = format_card(trained.nlp, "en_toy", None, "")
    assert "**Labels:** PER, LOC, ORG" in card
    assert "Not scored" in card
    assert ("does not record" in card) == (trained.kind == "hmm alone") != ("```yaml" in card)
    assert ("includes the parser" in card) == trained.repository.parsed
    assert ("It finds PER, ORG by their capitals" in card) == (trained.kind == "lowercase")
