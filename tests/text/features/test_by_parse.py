import pytest
from helpers.mentions import read, relations

from spacy_conceptner.text.features.mentions import chunks, names, nouns

PAPER = {
    "[He] said she would want him to join.": "Has_Predicate(say)",
    "He said [she] would want him to join.": "Has_Predicate(want)",
    "He said she would want [him] to join.": "Has_Predicate(join)",
    "This [company] was founded to provide new telecommunication services.": "Object_Of(found)",
    "This company was founded to provide new telecommunication [services].": "Object_Of(provide)",
    "He is a smart, handsome young [man].": "Has_AMod(smart) Has_AMod(handsome) Has_AMod(young)",
    "[His] son was elected as mayor of the city.": "Possess(son)",
    "His son was elected as mayor of the [city].": "Possess(mayor)",
}
LOGICAL = {
    # Passives and agents
    "The [woman] was arrested by the army.": "Object_Of(arrest)",
    "The woman was arrested by the [army].": "Has_Predicate(arrest)",
    "The [man] arrested by the police smiled.": "Object_Of(arrest) Has_Predicate(smile)",
    # Control
    "The [bank] asked the man to resign.": "Has_Predicate(ask)",
    "The bank asked the [man] to resign.": "Object_Of(ask) Has_Predicate(resign)",
    "The [man] was asked to resign.": "Object_Of(ask) Has_Predicate(resign)",
    "The [woman] promised to resign.": "Has_Predicate(promise) Has_Predicate(resign)",
    # Coordination
    "The man and the [woman] smiled.": "Has_Predicate(smile)",
    "The [woman] smiled and resigned.": "Has_Predicate(smile) Has_Predicate(resign)",
    "The [man] was arrested and charged.": "Object_Of(arrest) Object_Of(charge)",
    "The [man] smiled and was arrested.": "Has_Predicate(smile) Object_Of(arrest)",
    "The [man] has been arrested and has resigned.": "Object_Of(arrest) Has_Predicate(resign)",
    "The firm bought and sold the [car].": "Object_Of(buy) Object_Of(sell)",
    "She bought a cheap and reliable [car].": "Object_Of(buy) Has_AMod(cheap) Has_AMod(reliable)",
    # Relative clauses
    "The [man] who resigned smiled.": "Has_Predicate(resign) Has_Predicate(smile)",
    "The [man] who was arrested resigned.": "Object_Of(arrest) Has_Predicate(resign)",
    "The [firm] that she sued collapsed.": "Object_Of(sue) Has_Predicate(collapse)",
    "The [firm] she sued collapsed.": "Object_Of(sue) Has_Predicate(collapse)",
    "The [woman] whose son resigned smiled.": "Possess(son) Has_Predicate(smile)",
    # Modifiers
    "She praised the fuel-efficient [car].": "Object_Of(praise) Has_AMod(fuel-efficient)",
}


@pytest.mark.parametrize("text", PAPER)
def test_the_papers_examples(parser, text):
    assert relations(text, parser) >= set(PAPER[text].split())


@pytest.mark.parametrize("text", LOGICAL)
def test_subjects_and_objects_are_logical(parser, text):
    assert relations(text, parser) == set(LOGICAL[text].split())


@pytest.mark.parametrize(
    ("text", "equal"),
    [
        ("Microsoft [spokesman] John Smith is a popular man.", "John Smith"),
        ("Microsoft spokesman [John Smith] is a popular man.", "man"),
        ("Microsoft spokesman [John Smith] is a popular man.", "spokesman"),
        ("[Acme], a bank, hired him.", "bank"),
        ("They visited the capital, [Nairobi].", "capital"),
        ("[Smith] became mayor.", "mayor"),
        ("They visited cities such as Paris and [Rome].", "city"),
        ("[Linux] is an operating system.", "operating system"),
    ],
)
def test_is_a(parser, text, equal):
    assert f"IsA({equal})" in relations(text, parser)


def test_an_employer_is_not_its_spokesman(parser):
    assert "IsA(spokesman)" not in relations("[Microsoft] spokesman John Smith smiled.", parser)


def test_a_title_is_within_the_papers_chunk_and_a_relation_of_the_name(parser):
    reading = read("They praised President John Smith.", parser)
    assert [chunk.text for chunk in chunks(reading)] == ["President John Smith"]
    (name,) = names(reading)
    assert name.text == "John Smith"
    assert {"IsA(president)", "Object_Of(praise)"} <= set(name.relations)


def test_nouns_are_singular_and_have_a_relation(parser):
    found = nouns(read("The banks hired her in the morning.", parser))
    assert [(noun.text, noun.relations) for noun in found] == [
        ("bank", ["Has_Predicate(hire)"]),
        ("her", ["Object_Of(hire)"]),
    ]
