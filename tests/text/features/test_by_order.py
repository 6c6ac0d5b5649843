import pytest
from helpers.mentions import relations


@pytest.mark.parametrize(
    ("text", "relation"),
    [
        ("[Smith] said nothing.", "Has_Predicate(say)"),
        ("[He] said nothing.", "Has_Predicate(say)"),
        ('"No," said [Smith].', "Has_Predicate(say)"),
        ("They praised [Smith]'s wife.", "Possess(wife)"),
        ("They praised [Smith]’s young wife.", "Possess(wife)"),
        ("They praised [his] wife.", "Possess(wife)"),
        ("They visited the city of [Lagos].", "Possess(city)"),
        ("They praised the mayor of the [city].", "Possess(mayor)"),
        ("They praised spokesman [John Smith].", "IsA(spokesman)"),
        ("They sued [Acme], a bank, in May.", "IsA(bank)"),
        ("[Smith] is a popular man.", "IsA(man)"),
        ("They visited cities such as [Lagos].", "IsA(city)"),
        ("They praised [Smith], who resigned.", "Has_Predicate(resign)"),
        ("They arrested [Smith].", "Object_Of(arrest)"),
        ("[Smith] was arrested.", "Object_Of(arrest)"),
        ("He was hired by [Acme].", "Has_Predicate(hire)"),
        ("They visited coastal [Kenya].", "Has_AMod(coastal)"),
    ],
)
def test_patterns(text, relation):
    assert relation in relations(text)


@pytest.mark.parametrize(
    ("text", "relation"),
    [
        ("The talks with [Acme] collapsed.", "Has_Predicate(collapse)"),
        ("[Smith] was arrested.", "Has_Predicate(arrest)"),
        ("They sued [Acme], the spokesman said.", "IsA(spokesman)"),
        ("They praised the [Acme] spokesman.", "Object_Of(praise)"),
    ],
)
def test_neighbours_that_are_no_relation(text, relation):
    assert relation not in relations(text)
