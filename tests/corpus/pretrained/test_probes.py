"""Which names a small budget is spent on."""

import spacy_conceptner
from spacy_conceptner.corpus.parallel.workers import Workers
from spacy_conceptner.corpus.pretrained.probes import choose_probes
from spacy_conceptner.corpus.repository.store import Repository

TEXTS = [
    "We saw Karu there.",
    "We met Mr. Tavo there.",
    "We left Fenmo Hospital then.",
    "We ran Zolim. We liked Zolim. We sold Zolim.",
]


def test_names_that_a_text_dwells_on_come_first_and_explained_ones_last(tmp_path):
    spacy_conceptner.ingest(TEXTS, tmp_path, parser="none", workers=1)
    repository = Repository(tmp_path, Workers(1))
    asked = [{probe.key for probe in choose_probes(repository, n)} for n in (1, 2, 4)]
    assert asked == [{"ZOLIM"}, {"ZOLIM", "KARU"}, {"ZOLIM", "KARU", "TAVO", "FENMO HOSPITAL"}]
