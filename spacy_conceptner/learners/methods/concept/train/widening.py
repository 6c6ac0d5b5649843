"""Expanding the seeds with distributionally similar nouns (Lin 1998).

This is how the many sub-types of ORG are found: "company" brings "insurer" and "retailer".
"""

from collections import Counter

import numpy as np
from scipy.sparse import csr_matrix

from spacy_conceptner.corpus.repository.store import Repository
from ..settings import DEFAULTS, ConceptSettings

# A noun is as close to a class as it is, on average, to this many of its seeds.
NEAREST = 3
# How many times closer it must be than to any other class.
MARGIN = 1.3
MIN_RELATIONS = 8
MAX_NOUNS = 20_000

_QUERY = """
    WITH cells AS MATERIALIZED (
        SELECT noun, relation, count(*) AS n
        FROM (
            SELECT string_split(text, ' ')[-1] AS noun, unnest(relations) AS relation FROM mentions
        )
        WHERE NOT starts_with(relation, 'IsA(') GROUP BY ALL
    ), nouns AS (
        SELECT noun FROM cells GROUP BY noun HAVING count(*) >= $least
        ORDER BY count(*) DESC, noun LIMIT $most
    ), relations AS (
        SELECT relation, row_number() OVER (ORDER BY relation) - 1 AS col
        FROM cells JOIN nouns USING (noun) GROUP BY relation HAVING count(*) >= 3
    )
    SELECT noun, list(col ORDER BY col) AS cols, list(n ORDER BY col) AS counts
    FROM cells JOIN nouns USING (noun) JOIN relations USING (relation) GROUP BY noun ORDER BY noun
"""


def widen(
    repository: Repository, concepts: dict[str, str], settings: ConceptSettings = DEFAULTS
) -> dict[str, str]:
    """Further nouns, each with its class."""
    nouns, vectors = _noun_vectors(repository)
    seeds: dict[str, list[int]] = {}
    for row, noun in enumerate(nouns):
        if noun in concepts:
            seeds.setdefault(concepts[noun], []).append(row)
    seeds = {label: rows for label, rows in seeds.items() if len(rows) >= 2}
    if len(seeds) < 2:
        return {}
    closeness = np.array(
        [
            np.sort((vectors @ vectors[rows].T).toarray())[:, -NEAREST:].mean(axis=1)
            for rows in seeds.values()
        ]
    )
    second, first = np.sort(closeness, axis=0)[-2:]
    best, labels = closeness.argmax(axis=0), list(seeds)
    found: dict[str, str] = {}
    taken: Counter[str] = Counter()
    for row in np.argsort(-first, kind="stable"):
        noun, label = nouns[row], labels[best[row]]
        new = noun not in concepts and noun not in repository.grammar.closed and noun.isalpha()
        if (
            new
            and first[row] > MARGIN * second[row]
            and taken[label] < settings.widening * len(seeds[label])
        ):
            found[noun] = label
            taken[label] += 1
    return found


def _noun_vectors(repository: Repository) -> tuple[list[str], csr_matrix]:
    """Each noun's relations by positive mutual information, at unit length."""
    with repository.connect("nouns") as connection:
        found = connection.execute(_QUERY, {"least": MIN_RELATIONS, "most": MAX_NOUNS}).fetchnumpy()
    if not len(found["noun"]):
        return [], csr_matrix((0, 0))
    starts = np.cumsum([0, *map(len, found["cols"])])
    columns, counts = (
        np.concatenate(list(found["cols"])),
        np.sqrt(np.concatenate(list(found["counts"]))),
    )
    overall = np.bincount(columns, counts) ** 0.75  # flattened, or rare relations would dominate
    rows = np.arange(len(starts) - 1).repeat(np.diff(starts))
    shares = counts / np.bincount(rows, counts)[rows]
    values = np.log(shares / (overall / overall.sum())[columns]).clip(0)
    lengths = np.sqrt(np.bincount(rows, values**2))
    values /= np.where(lengths > 0, lengths, 1)[rows]
    return list(found["noun"]), csr_matrix((values, columns, starts))
