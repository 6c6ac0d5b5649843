import pytest
import spacy


@pytest.fixture(params=["concept_rules", "bigram_hmm_ner"])
def factory(request):
    return request.param


@pytest.fixture
def add_trained(order_nlp):
    """Add a trained component with its own options to a pipeline, by default a blank one."""

    def add(factory, nlp=None, **config):
        nlp = nlp or spacy.blank("en")
        nlp.add_pipe(factory, config=config).model = order_nlp.get_pipe(factory).model
        return nlp

    return add
