"""The stages in order: text, repository, rules, labelled names, HMM, spaCy pipeline."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

from spacy.language import Language
from threadpoolctl import threadpool_limits

from ..errors import ConceptnerError
from ..hmm.text_model import TextModel
from ..io import ReadOptions
from ..labelling.train.labelled import label_corpus
from ..methods import registry
from ..methods.first_learner import FirstLearner
from ..methods.niu.chunk_model import ChunkModel
from ..parallel.cluster import open_workers
from ..parallel.workers import Workers
from ..repository.opening import Corpus, open_corpus
from ..repository.parsers import AUTO, load_parser
from ..repository.store import Repository
from ..seeds import found
from ..seeds.reading import read_seeds
from ..seeds.types import Seeds
from .summary import describe, pipeline_meta, require_evidence


class Trained(NamedTuple):
    learner: FirstLearner
    hmm: TextModel | ChunkModel
    summary: dict[str, Any]
    names: Mapping[tuple[str, str], int]  # the labelled corpus's mentions, by label and text


def train(
    corpus: Corpus,
    seeds: str | os.PathLike | Mapping | None = None,
    *,
    method: str = registry.DEFAULT,
    parser: str = AUTO,
    lang: str = "en",
    workers: int | None = None,
    scheduler: str | None = None,
    encoder: str | None = None,
    save_seeds: str | os.PathLike | None = None,
    text_field: str | None = None,
    encoding: str | None = None,
    split: str = "file",
    skip_bad: bool = False,
) -> Language:
    """Train a pipeline from raw text and seeds.

        nlp = spacy_conceptner.train("texts/", seeds={"SHIP": ["ship", "vessel"]})

    `corpus` is texts, or the paths of files and folders, or the path of a repository. `seeds` is
    a file or a mapping; the default has PER, LOC and ORG. The other arguments are the options of
    `conceptner train`.
    """
    chosen = registry.find_method(method, encoder)
    options = ReadOptions(text_field, encoding, split, skip_bad)
    checked = _read_seeds(seeds, chosen, encoding)
    if save_seeds is not None and Path(save_seeds).is_dir():  # say so before an hour's work
        raise ConceptnerError(f"--save-seeds {save_seeds} is a folder. Give the name of a file.")
    with (
        open_workers(workers, scheduler) as pool,
        open_corpus(corpus, parser=parser, lang=lang, workers=pool, options=options) as repository,
    ):
        nlp = load_parser(repository.manifest.parser, lang)
        trained = run_stages(repository, checked, chosen)
    if save_seeds is not None:
        found.save_seeds(Path(save_seeds), checked, trained.names)
    nlp.meta = pipeline_meta(nlp.meta, trained.summary)
    nlp.add_pipe(chosen.factory).model = trained.learner  # type: ignore[attr-defined]
    nlp.add_pipe("bigram_hmm_ner").model = trained.hmm  # type: ignore[attr-defined]
    return nlp


def train_from_config(
    corpus: Corpus,
    seeds: str | Mapping | None,
    method: registry.Method | None,
    parser: str,
    lang: str,
) -> Trained:
    method = method or registry.find_method(registry.DEFAULT)
    checked = _read_seeds(seeds, method)
    with (
        Workers() as pool,
        open_corpus(
            corpus, parser=parser, lang=lang, workers=pool, options=ReadOptions()
        ) as repository,
    ):
        return run_stages(repository, checked, method)


def run_stages(repository: Repository, seeds: Seeds, method: registry.Method) -> Trained:
    # On one thread, sums of floats do not depend on the machine's cores.
    with threadpool_limits(1), repository.scratch() as scratch:
        learner = method.learn(repository, seeds)
        labelled = label_corpus(repository, method.consolidate(repository, learner), scratch)
        summary = describe(repository, seeds, method.name, learner, labelled)
        require_evidence(summary)
        return Trained(learner, method.train_hmm(labelled, learner.types), summary, labelled.names)


def _read_seeds(
    seeds: str | os.PathLike | Mapping | None, method: registry.Method, encoding: str | None = None
) -> Seeds:
    source = method.seeds if seeds is None else seeds
    if source is None:
        raise ConceptnerError(
            f"The method '{method.name}' has no seeds of its own. Give --seeds a file with a few "
            "names a type, as in `LOC: {names: [Zagreb, Lisboa]}`."
        )
    checked = read_seeds(
        Path(source) if isinstance(source, str | os.PathLike) else source, encoding
    )
    method.check(checked)
    return checked
