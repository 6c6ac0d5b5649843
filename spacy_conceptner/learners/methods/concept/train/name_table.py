"""The corpus's names, each with the evidence of all its mentions pooled."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix

from spacy_conceptner.corpus.repository.rows import Rows
from spacy_conceptner.corpus.repository.store import Repository
from ....labelling.train.views import MIN_ROWS, FeatureView

# Only this many names, the most frequent, are learned from. It bounds time and memory.
MAX_NAMES = 150_000
# A mention whose boundaries are less likely than this is not learned from.
MIN_CHANCE = 0.3

_TABLES = """
    CREATE TEMP VIEW likely AS SELECT * FROM mentions WHERE chance >= {chance};
    CREATE TEMP TABLE names AS
        SELECT *, (row_number() OVER (ORDER BY key) - 1)::INTEGER AS row FROM (
            SELECT key, arg_max(name, (n, name)) AS name, sum(n)::INTEGER AS n,
                sum(weight)::DOUBLE / sum(mentions) AS chance, sum(mentions)::INTEGER AS mentions
            FROM (
                SELECT key, name, count(DISTINCT (filename, document)) AS n, count(*) AS mentions,
                    sum(chance::DECIMAL(4, 3)) AS weight
                FROM likely GROUP BY key, name
            )
            GROUP BY key ORDER BY n DESC, chance DESC, hash(key) LIMIT {most}
        );
    CREATE TEMP VIEW pooled AS
        SELECT row, relations, context FROM likely JOIN names USING (key);
    CREATE TEMP TABLE counts AS
        SELECT row, feature, count(*)::INTEGER AS n
        FROM (SELECT row, unnest(relations || context) AS feature FROM pooled)
        WHERE NOT starts_with(feature, 'Head(') AND NOT starts_with(feature, 'Form(')
            AND NOT starts_with(feature, 'Designates(')
        GROUP BY ALL;
    CREATE TEMP VIEW cells AS SELECT * FROM counts WHERE NOT starts_with(feature, 'With(');
    CREATE TEMP TABLE features AS
        SELECT feature, (row_number() OVER (ORDER BY feature) - 1)::INTEGER AS col
        FROM cells GROUP BY feature HAVING count(*) >= {least}
"""
_NEIGHBOURS = """
    SELECT counts.row, names.row AS col, counts.n FROM counts JOIN names ON feature[6:-2] = key
    WHERE starts_with(feature, 'With(') AND counts.row != names.row ORDER BY ALL
"""
_RELATIONS = """
    SELECT row, relations, count(*) FROM pooled WHERE len(relations) > 0 GROUP BY ALL ORDER BY ALL
"""


@dataclass
class NameTable:
    names: list[str]  # each in its most frequent spelling
    documents: np.ndarray  # how many documents have each name
    mentions: np.ndarray
    chances: np.ndarray  # that its boundaries are right, on average
    relations: Iterable[tuple[int, list[str], int]]  # row, a mention's relations, how often
    context: FeatureView
    neighbours: csr_matrix  # name by name: how often they stand in one list


def read_names(repository: Repository, kind: str) -> NameTable:
    with repository.connect(kind) as db:
        db.execute(_TABLES.format(chance=MIN_CHANCE, most=MAX_NAMES, least=MIN_ROWS))
        names = db.sql("SELECT name, n, mentions, chance FROM names ORDER BY row").fetchnumpy()
        features = db.sql("SELECT feature FROM features ORDER BY col").fetchnumpy()["feature"]
        cells = db.sql(
            "SELECT row, col, n FROM cells JOIN features USING (feature) ORDER BY ALL"
        ).fetchnumpy()
        pairs = db.sql(_NEIGHBOURS).fetchnumpy()
        relations = Rows(db.sql(_RELATIONS))
    size, rows, counts = len(names["n"]), cells["row"], cells["n"]
    # Square roots, so that a context met a hundred times does not drown ten others.
    values = np.sqrt(counts / np.bincount(rows, counts)[rows]).astype(np.float32)
    matrix = csr_matrix((values, (rows, cells["col"])), shape=(size, len(features)))
    return NameTable(
        list(names["name"]),
        np.asarray(names["n"]),
        np.asarray(names["mentions"]),
        np.asarray(names["chance"]),
        relations,
        FeatureView(list(features), matrix),
        csr_matrix((pairs["n"], (pairs["row"], pairs["col"])), shape=(size, size)),
    )
