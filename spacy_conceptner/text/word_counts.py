"""Learning the lexicon from word counts, which are taken shard by shard and summed."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import lru_cache

from .casing import CAPITAL, LOWER, MARK, NUMBER, case, is_hyphen, opens_sentence
from .document import Document, letter_positions
from .grammar import FAMILIAR, Grammar
from .lexicon import Lexicon
from .memo import Memo

# For each habit, how often each lower-cased word showed it.
WordCounts = defaultdict[str, Counter[str]]
_Seen = defaultdict[str, list[str]]  # the same, with each occurrence listed

_CASES, _LOWER = Memo(case), Memo(str.lower)


def count_words(documents: Iterable[Document], grammar: Grammar) -> WordCounts:
    seen: _Seen = defaultdict(list)
    for document in documents:
        cases = "".join(_CASES.of(document.words)) + MARK
        lower = [*_LOWER.of(document.words), "."]
        _count_lower_case(seen, lower, cases, grammar)
        runs = _capital_runs(document, lower, cases, grammar)
        _count_capitals(seen, document, lower, cases, runs, grammar)
        _count_persons(seen, lower, runs, grammar)
    return defaultdict(Counter, {habit: Counter(words) for habit, words in seen.items()})


def _count_lower_case(seen: _Seen, lower: list[str], cases: str, grammar: Grammar) -> None:
    cues = _cues(grammar)
    enders = (grammar.prepositions | grammar.auxiliaries | grammar.possessive_marks) | {".", ","}
    seen["lower"] += [lower[i] for i in letter_positions(LOWER, cases)]
    for i in [i for i, word in enumerate(lower, 1) if word in cues and cases[i] == LOWER]:
        for habit, must_end in cues[lower[i - 1]]:
            if not must_end or lower[i + 1] in enders:
                seen[habit].append(lower[i])
            if habit == "determined" and cases[i + 1] in (CAPITAL, NUMBER):
                seen["before name"].append(lower[i])


@lru_cache(maxsize=1)
def _cues(grammar: Grammar) -> dict[str, list[tuple[str, bool]]]:
    """The habits that a word shows after a cue, and whether it must also end its phrase."""
    determiners = (grammar.determiners | grammar.possessive_pronouns) - grammar.relative_pronouns
    habits = {
        ("as verb", False): (grammar.subject_pronouns | grammar.modals),
        ("graded", False): (grammar.copulas | grammar.degree_words),
        ("bare", True): grammar.prepositions - grammar.modals,
        ("determined", False): determiners,
        ("whole phrase", True): determiners,
    }
    words = frozenset().union(*habits.values())
    return {word: [habit for habit, cues in habits.items() if word in cues] for word in words}


def _capital_runs(
    document: Document, lower: list[str], cases: str, grammar: Grammar
) -> list[tuple[int, int]]:
    runs: list[tuple[int, int]] = []
    closed, end = grammar.closed, None
    for i in letter_positions(CAPITAL, cases):
        if end == i or (end == i - 1 and is_hyphen(document, i - 1)):
            runs[-1] = (runs[-1][0], end := i + 1)
        elif lower[i] not in closed or document.words[i].isupper():
            runs.append((i, end := i + 1))
    return runs


def _count_capitals(
    seen: _Seen,
    document: Document,
    lower: list[str],
    cases: str,
    runs: list[tuple[int, int]],
    grammar: Grammar,
) -> None:
    closed, articles = grammar.closed, grammar.indefinite_articles
    for start, end in runs:
        last, following = lower[end - 1], lower[end]
        opens = cases[start - 1] == MARK and opens_sentence(document, start)
        for i in range(start + opens, end):
            seen["capital"].append(lower[i])
            if document.words[i].isupper():
                seen["upper"].append(lower[i])
        if end - start > 1:
            seen["leads"] += lower[start : end - 1]
        elif not opens:
            seen["alone"].append(last)
        if following == "'s":
            seen["possessive"].append(last)
        if grammar.is_version(following) or end - start > 1 and grammar.is_version(last):
            seen["versioned"].append(lower[end - 1 - grammar.is_version(last)])
        if end - start > 1 or following in grammar.genitive_links:
            seen["ends"].append(last)
        if (
            end - start == 1
            and following in grammar.genitive_links
            and lower[start - 1] in grammar.definite_articles
        ):
            seen["before of"].append(last)
        if (
            document.words[end - 1].isupper()
            or following == "-"
            or following in grammar.coordinators
        ):
            continue
        if lower[start - 1] in articles:
            seen["indefinite"].append(last)
        is_verb = following in grammar.speech_forms or grammar.is_past(following)
        before_noun = cases[end] == LOWER and following not in closed and not is_verb
        seen["modifies" if before_noun else "stands"].append(last)


def _count_persons(
    seen: _Seen, lower: list[str], runs: list[tuple[int, int]], grammar: Grammar
) -> None:
    """Count likely persons: those that a text names in full, and then by their last word."""
    alone = {
        lower[start]
        for start, end in runs
        if end - start == 1 and lower[start - 1] not in grammar.definite_articles
    }
    met = set()
    for start, end in runs:
        pair = given, surname = lower[end - 2], lower[end - 1]
        if end - start < 2 or given == "-" or pair in met:
            continue
        met.add(pair)
        seen["next to last"].append(given)
        seen["before pair"].append(lower[end - 3])
        if surname in alone:
            seen["given"].append(given)
            seen["person"].append(f"{lower[end - 3]} {given} {surname}")


def add_counts(total: WordCounts, counts: WordCounts) -> None:
    for habit, words in counts.items():
        total[habit].update(words)


def build_lexicon(counts: WordCounts, grammar: Grammar) -> Lexicon:
    lower, capital = counts["lower"], counts["capital"]
    lexicon = Lexicon(
        grammar,
        ordinary=frozenset(
            w for w, n in lower.items() if n >= max(0.03 * capital[w], min(2, 1 + capital[w]))
        )
        # A small corpus may have "hospital" only in names.
        | {w for w in capital if grammar.commonness(w) >= FAMILIAR},
        lowly=frozenset(w for w, n in lower.items() if n > capital[w]),
        never_named=frozenset(w for w, n in lower.items() if n > 30 * capital[w]),
        capitalised=frozenset(w for w, n in capital.items() if n >= 2),
        title_cased=frozenset(
            w for w, n in capital.items() if len(w) > 3 and n > 2 * counts["upper"][w]
        ),
        standalone=frozenset(
            w for w, n in counts["alone"].items() if n >= max(3, 0.3 * capital[w])
        ),
        possessive=frozenset(
            w for w, n in counts["possessive"].items() if n >= 0.5 * capital[w] > 0
        ),
        versioned=frozenset(w for w, n in counts["versioned"].items() if n > 0.01 * capital[w]),
        nouns=frozenset(w for w, n in counts["whole phrase"].items() if n > 0.03 * lower[w]),
        things=frozenset(w for w, n in counts["bare"].items() if n > 0.08 * lower[w]),
        qualifiers=frozenset(w for w, n in counts["graded"].items() if n > 0.02 * lower[w]),
        verbs=frozenset(w for w, n in counts["as verb"].items() if n > counts["determined"][w]),
        # A word that only ever stands before a name is its noun: "the component RK-7712".
        adjectives=frozenset(
            w
            for w, n in counts["determined"].items()
            if n >= 4 and counts["whole phrase"][w] < 0.1 * n and counts["before name"][w] < n
        ),
    )
    lexicon = replace(lexicon, demonyms=_demonyms(counts, lexicon))
    given_names, titles = _given_names_and_titles(counts, lexicon)
    heads = frozenset(
        word
        for word, n in counts["ends"].items()
        if (word in lexicon.ordinary and n >= 2 and n > 0.8 * counts["leads"][word])
        or counts["before of"][word] >= max(2, 0.05 * capital[word])
    )
    return replace(lexicon, given_names=given_names, titles=titles, heads=heads - titles)


def _demonyms(counts: WordCounts, lexicon: Lexicon) -> frozenset[str]:
    """Capitalised words that modify nouns and seldom stand by themselves, as adjectives do."""
    found = set()
    for word, modifies in counts["modifies"].items():
        share = modifies / (modifies + counts["stands"][word])
        if lexicon.is_derived(word):
            likely = share > 0.45
        elif lexicon.grammar.demonym_bases(word):
            likely = share > 0.65 and modifies >= 4
        else:
            likely = share > 0.8 and modifies >= 10 and counts["indefinite"][word] > 0.04 * modifies
        if likely and word not in lexicon.lowly:
            found.add(word)
    plurals = {word + ending for word in found for ending in lexicon.grammar.plural_endings}
    return frozenset(found | plurals)


def _given_names_and_titles(
    counts: WordCounts, lexicon: Lexicon
) -> tuple[frozenset[str], frozenset[str]]:
    grammar = lexicon.grammar
    bearers: Counter[str] = Counter()  # distinct persons, so that one famous name proves little
    holders: Counter[str] = Counter()
    before_persons: Counter[str] = Counter()
    for person, n in counts["person"].items():
        before, given, surname = person.rsplit(" ", 2)
        if surname not in lexicon.ordinary and surname not in lexicon.demonyms:
            bearers[given] += 1
            if given not in lexicon.ordinary:
                holders[before] += 1
                before_persons[before] += n
    titles = (grammar.honorifics | grammar.titles) | {
        word
        for word, n in holders.items()
        if word in lexicon.ordinary
        and word not in grammar.closed
        and not grammar.is_past(word)
        and before_persons[word] >= 0.15 * counts["before pair"][word]
        and before_persons[word] >= 0.15 * counts["capital"][word]
        and n >= 2
        and (word in lexicon.lowly or n >= 0.5 * bearers[word])
    }
    given_names = {
        word
        for word, n in bearers.items()
        if counts["given"][word] >= 0.25 * counts["next to last"][word]
        and (word not in lexicon.ordinary or n >= 3)
        and counts["ends"][word] < counts["leads"][word]
        and word.isalpha()
        and word not in grammar.closed
    }
    return frozenset(given_names - titles - lexicon.demonyms), frozenset(titles)
