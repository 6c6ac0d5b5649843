"""How much each seed contributed."""

from collections import Counter, defaultdict
from functools import partial
from pathlib import Path
from typing import Any

from spacy_conceptner.corpus.repository.shards import read_documents
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.seeds.types import Seeds, TypeSeeds
from spacy_conceptner.learners.labelling.known_names import KnownName, KnownNames
from spacy_conceptner.learners.labelling.rule_sources import nouns_behind
from spacy_conceptner.learners.training.listed_names import listed_names
from spacy_conceptner.text.document import normal
from spacy_conceptner.text.features.examples import contains
from .rules import Firings

# Of a long list of seed names, the page shows the most used.
MAX_NAMES = 500


def seed_rows(
    seeds: Seeds, repository: Repository, firings: Firings
) -> dict[str, list[dict[str, Any]]]:
    """By type, the seed that labelled most first. The nouns that training added come last.

    Each mention that a rule decides is shared among the nouns whose instances taught the rule.
    """
    credit: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    rules: Counter[str] = Counter()
    for rule in firings.rules.rules:
        nouns = nouns_behind(firings.rules, rule)
        for noun, count in nouns.items():
            share = count / sum(nouns.values()) if count else 1
            credit[rule.label][noun] += share * firings.counts[rule]
            rules[noun] += count > 0
    uses: Counter[str] = Counter()
    for noun, _, count in repository.instances(
        [n for c in credit.values() for n in c] + _all(seeds)
    ):
        uses[noun] += count
    with repository.connect("spans") as connection:
        query = "SELECT lower(text), count(*) FROM mentions GROUP BY ALL"
        names = Counter(dict(connection.execute(query).fetchall()))
    if not repository.has_grammar:  # then the index lacks the nouns, and names without capitals
        listed = listed_names(seeds, repository)
        names = Counter({**names, **{n.lower(): c for n, c in _uses(repository, listed).items()}})
        uses = _uses(repository, KnownNames(KnownName(noun, "") for noun in _all(seeds)))

    fired = Counter({rule.conditions: count for rule, count in firings.counts.items()})
    result = {}
    for label, kind in seeds.items():
        rows = [_row(n, "", uses[n], rules[n], credit[label][n]) for n in kind.concepts]
        if not firings.rules.rules:  # the proofreader does not say what each noun gave
            rows = [row | {"rules": None} for row in rows]
        rows += _name_rows(kind, names, fired)
        rows.sort(key=lambda row: -row["labelled"])
        if added := {n: c for n, c in credit[label].items() if n not in kind.concepts}:
            used, labelled = sum(uses[noun] for noun in added), sum(added.values())
            best = sorted(added, key=lambda noun: -added[noun])
            rows.append(_row(", ".join(best), "added", used, None, labelled))
        result[label] = rows
    return {label: rows for label, rows in result.items() if rows}


def _uses(repository: Repository, known: KnownNames) -> Counter[str]:
    """How often the corpus has each known name. An inflected form counts for its listed name."""
    counted = repository.workers.map(partial(_uses_in, known=known), repository.shards)
    return sum(counted, Counter())


def _uses_in(shard: Path, known: KnownNames) -> Counter[str]:
    found = (known.find(each.words, each.spaces) for each in read_documents(shard))
    return Counter(match.name.listed for matches in found for match in matches)


def _all(seeds: Seeds) -> list[str]:
    return [noun for kind in seeds.values() for noun in kind.concepts]


def _name_rows(
    kind: TypeSeeds, names: Counter[str], fired: Counter[tuple[str, ...]]
) -> list[dict[str, Any]]:
    """The rows for the seeds under `names` and `contains`, each credited with its mentions."""
    words: Counter[str] = Counter()
    for name, count in names.items() if kind.contains else ():
        words.update(dict.fromkeys((word.rstrip(".") for word in name.split()), count))
    counts = [(name, "name", names[normal(name).lower()]) for name in kind.names]
    counts = sorted(counts, key=lambda row: -row[2])[:MAX_NAMES]
    for word in kind.contains:
        # For Collins and Singer it may be a title, which is in no name but has a rule.
        count = max(words[word.lower().rstrip(".")], fired[contains(word),])
        counts.append((word, "contains", count))
    return [_row(seed, key, count, None, count) for seed, key, count in counts]


def _row(seed: str, kind: str, uses: int, rules: int | None, labelled: float) -> dict[str, Any]:
    return {"seed": seed, "kind": kind, "uses": uses, "rules": rules, "labelled": round(labelled)}
