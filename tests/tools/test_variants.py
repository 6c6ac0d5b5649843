import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_conceptner.tools.variants import shared_names


def shared(*documents, label="ORG", groupings=()):
    """A document is its names, with a bar between them."""
    mentions = [[(name, label) for name in document.split("|")] for document in documents]
    by_name = shared_names(mentions, groupings).by_name
    return {name: found for (name, _), found in by_name.items()}


def each(*documents, label="ORG", groupings=()):
    """The shared name of each mention, with bars between them."""
    mentions = [[(name, label) for name in document.split("|")] for document in documents]
    return "|".join(shared_names(mentions, groupings).by_mention)


@pytest.mark.parametrize(
    ("usual", "variant"),
    [
        ("PostgreSQL", "postgresql"),
        ("Coca-Cola", "COCA COLA"),
        ("Node.js", "NodeJS®"),
        ("U.S.", "US"),
        ("Diyarbakır", "DİYARBAKIR"),
        ("Gießen", "GIESSEN"),
        ("Αθήνα", "ΑΘΗΝΑ"),
        ("Газпром", "ГАЗПРОМ"),
        ("محمد", "مُحَمَّد"),
        ("NHK", "ＮＨＫ"),
        ("アンナ・リー", "アンナリー"),
    ],
)
def test_case_and_punctuation_do_not_matter(usual, variant):
    assert shared(variant, usual, usual) == {usual: usual, variant: usual}


@pytest.mark.parametrize(
    "names",
    [
        ["C", "C#", "C++"],
        ["Helio 3.1", "Helio 31"],
        ["Java", "JavaScript"],
        ["Boeing 747", "Boeing"],
        ["Lê Hà", "Lê Hạ"],
        ["!!!", "???"],
        ["Tallis Bank", "Tallis Mining", "Tallis"],
        ["Arden Book Club", "Alpine Bus Company", "ABC"],
    ],
)
def test_other_and_ambiguous_names_stay_apart(names):
    assert shared("|".join(names)) == {name: name for name in names}


@pytest.mark.parametrize(
    ("full", "short"),
    [
        ("Food and Drug Administration", "FDA"),
        ("Department of Defense", "DoD"),
        ("United Nations", "U.N."),
        ("Министерство внутренних дел", "МВД"),
        ("Halden Tools, Inc.", "Halden Tools"),
    ],
)
def test_acronyms_and_legal_forms_need_no_introduction(full, short):
    assert shared(short, full)[short] == full


def test_among_many_names_an_acronym_must_meet_its_own():
    crowd = [f"{first}ay {second}ill" for first in "BCDFH" for second in "KLMNP"]
    assert shared(*crowd, "BK")["BK"] == "BK"
    assert shared(*crowd, "BK|Bay Kill")["BK"] == "Bay Kill"


@pytest.mark.parametrize(
    ("full", "short"),
    [("Tallis Mining", "Tallis"), ("トヨタ自動車", "トヨタ"), ("The Owls", "Owls")],
)
def test_a_short_form_follows_its_full_name(full, short):
    assert shared(f"{full}|{short}")[short] == full
    assert shared(f"{short}|{full}")[short] == short
    assert shared(f"{full}|{short}", short, short)[short] == short


def test_a_surname_needs_no_introduction_and_a_part_of_a_place_is_another_place():
    assert shared("Moss", "Alex Moss", "Sir Alex Moss", label="PER")["Moss"] == "Alex Moss"
    assert shared("Moss", "Alex Moss", "Ida Moss", label="PER")["Moss"] == "Moss"
    assert shared("New York|York", label="LOC")["York"] == "York"


def test_spelling_is_shared_across_types_and_a_short_form_is_not():
    found = shared_names([[("Ida Jordan", "PER"), ("Jordan", "PER"), ("JORDAN", "LOC")]])
    assert found.by_mention == ["Ida Jordan", "Ida Jordan", "Jordan"]


@pytest.mark.parametrize(
    ("label", "names"),
    [
        ("PER", "Zoë Brontë|Zoe Bronte|ZOË BRONTE"),
        ("PER", "Łukasz Sørby|Lukasz Sorby"),
        ("PER", "Nora K. Vance|Nora Vance|N. Vance|N.K. Vance|Vance"),
        ("PER", "Nora Kim Vance|Nora K. Vance|NK Vance"),
        ("PER", "Emil van Dorn|E. van Dorn"),
        ("PER", "Carl Reyes, Jr.|Carl Reyes Jr|C. Reyes Jr.|Reyes"),
        ("ORG", "Orvane Inc.|Orvane Incorporated|Orvane, Inc|Orvane"),
        ("ORG", "Kestra Werke GmbH & Co. KG|Kestra Werke GmbH|Kestra Werke"),
        ("ORG", "Aldby Pty Ltd|Aldby Pty Limited|Aldby"),
        ("ORG", "Sundal Co., Ltd.|Sundal AB|Sundal S.p.A.|Sundal"),
        ("ORG", "Hale & Sons Ltd|Hale and Sons Limited|Hale and Sons"),
        ("ORG", "General Cable Works Corp.|GCW"),
        ("ORG", "ExxonMobil|Exxon Mobil|EXXON MOBIL"),
        ("ORG", "Wal-Mart|Walmart"),
        ("ORG", "General Cable Works Corp.|GCW Corp|GCW"),
        ("ORG", "OAO Orvane|Orvane Ltd|Orvane"),
        ("ORG", "The Orvane Company|Orvane Co.|Orvane"),
        ("ORG", "Hale + Dorn|Hale & Dorn"),
        ("PER", "Jörg Müller|Joerg Mueller|Jorg Muller"),
        ("LOC", "Ærø|Aero"),
        ("supplier", "Orvane Corporation|Orvane"),
        ("PRO", "Velora|Veloras"),
        ("PRO", "Trelix|Trelixes"),
        ("PRO", "F-16|F-16s"),
        ("disease", "allergy|allergies"),
    ],
)
def test_forms_of_one_name_are_merged_across_documents(label, names):
    assert len(set(each(*names.split("|"), label=label).split("|"))) == 1


@pytest.mark.parametrize(
    ("label", "names"),
    [
        ("PER", "Carl Reyes Jr.|Carl Reyes|Carl Reyes III|Reyes"),
        ("PER", "Nora K. Vance|Nora T. Vance|Nora Vance"),
        ("PER", "Nora H. W. Vance|Nora W. Vance"),
        ("PER", "Nora Vance|Neil Vance|N. Vance|T. Vance"),
        ("PER", "Amy Lan|Alan"),
        ("PER", "Roberts|Robert"),
        ("PER", "Mia Sa|Mia Da"),
        ("PER", "Olaf II|Olaf|Olaf V"),
        ("PER", "ガンダ|カンタ"),
        ("LOC", "Wales|Wale"),
        ("ORG", "Times|Time"),
        ("ORG", "NOTABLE|NOTABLES"),
        ("ORG", "The Limited|The Company"),
        ("ORG", "Orvane Bank Ltd|Orvane Steel Ltd"),
        ("ORG", "Red Dit|Reddit"),
        ("PER", "Michael|Michal|Noel|Nol"),
        ("PRO", "Velora IV|Velora|Velora III"),
        ("PRO", "Velora 6s|Velora 6"),
        ("PRO", "Velora 1.12|Velora 11.2|Velora 1"),
    ],
)
def test_other_names_stay_apart_even_in_one_document(label, names):
    assert each(names, label=label) == names


@pytest.mark.parametrize("names", ["The Sun Company|Sun", "PC World|World"])
def test_an_article_or_a_legal_form_before_an_ordinary_word_is_kept(names):
    assert each(*names.split("|")) == names


def test_two_letters_are_a_legal_form_only_of_an_organisation():
    assert each("Velora SE", "Velora") == "Velora SE|Velora SE"
    assert each("Velora SE", "Velora", label="PRO") == "Velora SE|Velora"


@pytest.mark.parametrize(
    ("label", "common", "rare", "short"),
    [
        ("PER", "Ida Moss", "Ivan Moss", "Moss"),
        ("PER", "Ida Moss", "Ivan Moss", "I. Moss"),
        ("ORG", "Arden Book Club", "Alpine Bus Company", "ABC"),
        ("ORG", "Tallis Bank", "Tallis Mining", "Tallis"),
    ],
)
def test_a_short_form_belongs_to_its_own_document_first(label, common, rare, short):
    documents = [*[f"{common}|{short}"] * 20, short, f"{rare}|{short}"]
    assert each(*documents, label=label).split("|")[-3:] == [common, rare, rare]


def test_within_a_document_a_short_form_follows_the_latest_full_name():
    found = each("Moss|Ida Moss|Moss|Karl Moss|Moss|Moss", label="PER")
    assert found == "Moss|Ida Moss|Ida Moss|Karl Moss|Karl Moss|Karl Moss"


def test_the_user_decides_on_short_forms_with_two_meanings():
    def last(*groupings):
        documents = "Ida Moss|Moss|Moss", "Karl Moss|Moss"
        return each(*documents, label="PER", groupings=groupings).split("|")[-1]

    assert last() == "Karl Moss"
    assert last(("Moss", None)) == last(("Karl Moss", None)) == "Moss"
    assert last(("Moss", "Ida Moss")) == "Ida Moss"
    assert last(("Karl Moss", "Carl Moss")) == "Carl Moss"


WHO = "World Health Organization"
HEALTH = (f"{WHO}|WHO|WHO|W.H.O.|WORLD HEALTH ORGANIZATION|OMS",)


@pytest.mark.parametrize(
    ("groupings", "expected"),
    [
        ({}, [WHO, WHO, WHO, WHO, "OMS"]),
        ({"OMS": "WHO"}, [WHO] * 5),
        ({"WHO": None}, [WHO, "WHO", "WHO", WHO, "OMS"]),
        ({"W.H.O.": None}, [WHO, WHO, "W.H.O.", WHO, "OMS"]),
        ({WHO: None}, [WHO, "WHO", "WHO", "WHO", "OMS"]),
        ({WHO: "WHO"}, ["WHO"] * 4 + ["OMS"]),
        ({WHO: "OMS", "OMS": WHO}, [WHO] * 5),
        ({"OMS": "A new name", "Absent": None}, [WHO] * 4 + ["A new name"]),
    ],
)
def test_the_user_merges_and_parts(groupings, expected):
    assert list(shared(*HEALTH, groupings=[*groupings.items()]).values()) == expected


def test_merges_and_splits_apply_in_their_order():
    names, merge = "Fab Four|The Beatles|Moptops", ("Fab Four", "The Beatles")
    split = shared(names, groupings=[merge, ("The Beatles", None)])
    assert len(set(split.values())) == 3
    moved = shared(names, groupings=[merge, ("The Beatles", None), ("The Beatles", "Moptops")])
    assert list(moved.values()) == ["Fab Four", "Moptops", "Moptops"]
    middle = shared(names, groupings=[merge, ("The Beatles", "Moptops"), ("The Beatles", None)])
    assert list(middle.values()) == ["Moptops", "The Beatles", "Moptops"]


@pytest.mark.parametrize("names", ["US|US|U.S.|United States", "United States|US|US|U.S."])
def test_the_chosen_spelling_is_the_shared_one(names):
    assert set(shared(names, groupings=[("United States", "U.S.")]).values()) == {"U.S."}


def test_a_name_merged_with_itself_becomes_the_shared_one():
    assert set(shared(*HEALTH, groupings=[("OMS", "WHO"), ("WHO", "WHO")]).values()) == {"WHO"}


TEXTS = st.sampled_from(["Ann Lee", "ANN LEE", "Lee", "lee", "AL", "A.L.", "Bo", "-"])
NAMES = st.tuples(TEXTS, st.sampled_from(["PER", "ORG"]))


@given(st.lists(st.lists(NAMES)), TEXTS, TEXTS, st.dictionaries(TEXTS, st.none() | TEXTS))
def test_the_last_merge_holds_whatever_came_before(documents, name, target, earlier):
    earlier.pop(name, None)
    pair = [(name, "PER"), (target, "PER")]
    found = shared_names([*documents, pair], [*earlier.items(), (name, target)])
    assert found.by_name[pair[0]] == found.by_name[pair[1]]
    assert found.by_mention[-2] == found.by_mention[-1]
