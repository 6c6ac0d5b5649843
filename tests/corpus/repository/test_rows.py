import duckdb

from spacy_conceptner.corpus.repository import rows


def test_rows_are_those_of_fetchall_in_every_batch_and_every_time(monkeypatch):
    monkeypatch.setattr(rows, "BATCH", 7)
    query = "SELECT i, 'n' || i, ['a', 'b' || i][:i % 3] FROM range($n) AS t(i) ORDER BY i"
    with duckdb.connect() as db:
        found = {n: rows.Rows(db.sql(query, params={"n": n})) for n in (0, 30)}
        expected = db.execute(query, {"n": 30}).fetchall()
    assert list(found[30]) == list(found[30]) == expected
    assert list(found[0]) == []
