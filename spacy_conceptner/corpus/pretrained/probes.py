"""Which mentions the teacher is asked about. The choice does not depend on the seeds."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from spacy_conceptner.text.document import LINE_BREAK, SENTENCE_ENDS, Document
from spacy_conceptner.text.grammar import EVERYDAY, FAMILIAR, Grammar
from ..repository.store import Repository
from .masked_model import Snippet

# The default budget is this many times the root of the corpus's tokens, within these bounds.
PER_ROOT, LEAST, MOST = 17, 4_000, 10_000
# A frequent name is asked about in up to this many documents, each worth so many times less.
REPEATS, REPEAT_DISCOUNT = 3, 8
# The words that the teacher reads before and after a name. More cost time and do not help.
BEFORE, AFTER = 6, 3
LONGEST_SNIPPET = 40
# What a term in lower case is worth beside a name, and the most of the budget that terms take
# from names.
TERM_WORTH, TERM_SHARE = 0.5, 0.15
# What a name is worth that the corpus explains: a person, or one with a head word such as "Bank".
EXPLAINED_WORTH = 0.25

# A name's best mentions, one a document. A surname by itself says least.
_QUERY = """
    WITH likely AS (
        SELECT key, filename, document, start, "end", chance,
            text != name AND name != lower(name) AS short,
            contains(array_to_string(relations, ' '), 'Head(') OR list_contains(context, 'Titled()')
                OR short AND ends_with(name, ' ' || text) AS explained
        FROM mentions WHERE chance >= 0.2
    ), once AS (
        SELECT *, count(*) OVER (PARTITION BY key, filename, document) AS repeats FROM likely
        QUALIFY row_number() OVER (
            PARTITION BY key, filename, document ORDER BY short, chance DESC, start) = 1
    )
    SELECT key, row_number() OVER best - 1 AS nth, filename, document, start, "end",
        sum((chance * sqrt(repeats))::DECIMAL(9, 3)) OVER whole::DOUBLE AS weight,
        bool_or(explained) OVER whole
    FROM once
    WINDOW whole AS (PARTITION BY key),
        best AS (PARTITION BY key ORDER BY short, chance DESC, parse_filename(filename), document)
    QUALIFY nth < least($repeats, log2(weight + 2) - 1)
    ORDER BY weight DESC, hash(key), nth LIMIT $most
"""
_MOST_CONSIDERED = 500_000


class Probe(NamedTuple):
    shard: Path
    document: int
    start: int
    end: int
    key: str
    nth: int  # of that name's probes


def default_budget(tokens: int) -> int:
    return min(max(round(PER_ROOT * tokens**0.5), LEAST), MOST)


def choose_probes(repository: Repository, budget: int) -> list[Probe]:
    """The `budget` that are worth most, in the order of the text."""
    shards = {shard.name: shard for shard in repository.shards}
    with repository.connect("phrases") as db:
        rows = db.execute(_QUERY, {"repeats": REPEATS, "most": _MOST_CONSIDERED}).fetchall()
    worth: dict[Probe, float] = {}
    given_names = repository.lexicon.given_names
    for key, nth, file, document, start, end, weight, explained in rows:
        first, _, rest = key.lower().partition(" ")
        if key.islower():
            share = TERM_WORTH * _oddness(key, repository.grammar)
        else:
            share = EXPLAINED_WORTH if explained or (rest and first in given_names) else 1
        probe = Probe(shards[Path(file).name], document, start, end, key, nth)
        worth[probe] = weight * share / REPEAT_DISCOUNT**nth
    ranked = sorted(worth, key=lambda probe: -worth[probe])
    excess = [probe for probe in ranked if probe.key.islower()][round(TERM_SHARE * budget) :]
    ranked.sort(key=set(excess).__contains__)
    return sorted(ranked[:budget])


def _oddness(term: str, grammar: Grammar) -> float:
    """From 0 to 1, how likely a term is to be a name. An everyday noun by itself seldom is."""
    words = term.split()
    level = min(map(grammar.commonness, words))
    if len(words) > 1:
        return 1.0 if level < FAMILIAR else 0.6
    return 1.0 if level < EVERYDAY else 0.25 if level <= EVERYDAY + 2 else 0.02


def snippets(documents: list[Document], probes: list[Probe]) -> Iterator[Snippet]:
    """The words around the probes, which must be in order. Close ones share a snippet."""
    groups: list[tuple[int, int, int, list[Probe]]] = []
    for probe in probes:
        start, end = _window(documents[probe.document].words, probe)
        number, first, last, members = groups[-1] if groups else (-1, 0, 0, [])
        if number == probe.document and start < last and end - first <= LONGEST_SNIPPET:
            groups[-1] = (number, first, max(last, end), [*members, probe])
        else:
            groups.append((probe.document, start, end, [probe]))
    for number, first, last, members in groups:
        document = documents[number]
        text, *names = (
            document.text(start, end).replace(LINE_BREAK, " ")
            for start, end in [(first, last), *((probe.start, probe.end) for probe in members)]
        )
        yield Snippet(f"{text}.", names)


def _window(words: list[str], probe: Probe) -> tuple[int, int]:
    start, end = probe.start, probe.end
    while start > max(probe.start - BEFORE, 0) and words[start - 1] not in SENTENCE_ENDS:
        start -= 1
    while end < min(probe.end + AFTER, len(words)) and words[end] not in SENTENCE_ENDS:
        end += 1
    return start, end
