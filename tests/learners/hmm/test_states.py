from spacy_conceptner.learners.hmm.states import StateSpace

STATES = StateSpace(["PER", "LOC"], positions=True)


def test_spans_become_legal_states_and_come_back():
    spans = [(0, 1, 0), (1, 4, 0), (5, 7, 1)]
    states = STATES.encode(7, spans)
    assert " ".join(map(STATES.name, states)) == "U-PER B-PER I-PER L-PER O B-LOC L-LOC"
    assert STATES.legal[states[:-1], states[1:]].all()
    assert STATES.decode(states) == spans


def test_a_name_that_has_begun_must_go_on_in_its_class():
    names = [STATES.name(state) for state in range(STATES.count)]

    def after(name):
        return {names[state] for state in STATES.legal[names.index(name)].nonzero()[0]}

    assert after("B-LOC") == after("I-LOC") == {"I-LOC", "L-LOC"}
    assert after("O") == after("L-PER") == {"O", "U-PER", "B-PER", "U-LOC", "B-LOC"}
