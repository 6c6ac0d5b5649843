"""The corpus's names, each with the evidence of all its mentions pooled."""

from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_matrix

from ....labelling.train.views import MIN_ROWS, View
from ....repository.store import Repository

# Only this many names, the most frequent, are learned from. It bounds time and memory.
MAX_NAMES = 150_000


@dataclass
class NameTable:
    names: list[str]  # each in its most frequent spelling
    documents: np.ndarray  # how many each occurs in
    relations: list[tuple[int, list[str], int]]  # row, a mention's relations, how often
    context: View


def read_names(repository: Repository, kind: str) -> NameTable:
    with repository.connect(kind) as db:
        db.execute(
            """
            CREATE TEMP MACRO pool(name) AS if(length(name) > 3, lower(name), name);
            CREATE TEMP TABLE spellings AS
                SELECT name, count(DISTINCT (filename, document)) AS n FROM mentions GROUP BY name
            """
        )
        db.execute(
            """
            CREATE TEMP TABLE names AS
            SELECT *, (row_number() OVER (ORDER BY key) - 1)::INTEGER AS row FROM (
                SELECT pool(name) AS key, arg_max(name, (n, name)) AS name, sum(n)::INTEGER AS n
                FROM spellings GROUP BY key ORDER BY n DESC, key LIMIT $most
            )
            """,
            {"most": MAX_NAMES},
        )
        db.execute(
            """
            CREATE TEMP VIEW pooled AS
                SELECT row, relations, context
                FROM mentions JOIN names ON pool(mentions.name) = key;
            CREATE TEMP TABLE cells AS
                SELECT row, feature, count(*)::INTEGER AS n
                FROM (SELECT row, unnest(relations || context) AS feature FROM pooled)
                WHERE split_part(feature, '(', 1) NOT IN ('Head', 'Form', 'Designates')
                GROUP BY ALL
            """
        )
        db.execute(
            """
            CREATE TEMP TABLE features AS
            SELECT feature, (row_number() OVER (ORDER BY feature) - 1)::INTEGER AS col
            FROM cells GROUP BY feature HAVING count(*) >= $least
            """,
            {"least": MIN_ROWS},
        )
        names = db.sql("SELECT name, n FROM names ORDER BY row").fetchnumpy()
        features = db.sql("SELECT feature FROM features ORDER BY col").fetchnumpy()["feature"]
        cells = db.sql(
            "SELECT row, col, n FROM cells JOIN features USING (feature) ORDER BY ALL"
        ).fetchnumpy()
        relations = db.sql(
            "SELECT row, relations, count(*) FROM pooled WHERE len(relations) > 0 "
            "GROUP BY ALL ORDER BY ALL"
        ).fetchall()
    rows, counts = cells["row"], cells["n"]
    # Square roots, so that a context met a hundred times does not drown ten others.
    values = np.sqrt(counts / np.bincount(rows, counts)[rows]).astype(np.float32)
    matrix = csr_matrix((values, (rows, cells["col"])), shape=(len(names["n"]), len(features)))
    return NameTable(
        list(names["name"]), np.asarray(names["n"]), relations, View(list(features), matrix)
    )
