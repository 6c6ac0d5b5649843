from dataclasses import replace

from spacy_conceptner.learners.hmm.word_table import ANYWHERE, describe


def test_marks_and_familiar_words_need_more_to_begin_or_end_a_name(order_nlp):
    model = order_nlp.get_pipe("bigram_hmm_ner").model

    def may_bound_name(plain_name_chance):
        settings = replace(model.settings, name_chance=0, plain_name_chance=plain_name_chance)
        vocabulary = replace(model.vocabulary, settings=settings)
        places = describe(["in", ",", "Whithby"], [1, 2, 3], vocabulary, model.states).places
        return (places == ANYWHERE).tolist()

    assert may_bound_name(0) == [True, True, True]
    assert may_bound_name(1) == [False, False, True]
