"""The stages in order: text, repository, rules, labelled names, HMM, spaCy pipeline."""

from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

from ..answers import Answer
from ..errors import ConceptnerError
from ..hmm.text_model import TextModel
from ..io import ReadOptions
from ..io.corpus import Corpus
from ..labelling.known_names import KnownNames
from ..labelling.train.labelled import label_corpus
from ..methods import registry
from ..methods.first_learner import FirstLearner
from ..methods.niu.chunk_model import ChunkModel
from ..parallel.workers import Workers, seldom_collected
from ..repository.opening import open_corpus
from ..repository.parsing import Tokenizer
from ..repository.store import Repository
from ..seeds.reading import SeedsSource, read_seeds
from ..seeds.types import Seeds
from .answered import add_answers, answers_for, with_answers
from .listed_names import listed_names, with_spellings
from .seed_checks import warn_of_absent_names, warn_of_reserved_labels
from .summary import describe, require_evidence


class Trained(NamedTuple):
    learner: FirstLearner
    hmm: TextModel | ChunkModel
    summary: dict[str, Any]
    names: Mapping[tuple[str, str], int]  # the labelled corpus's mentions, by label and text
    known: KnownNames


def train_from_config(
    corpus: Corpus,
    seeds: str | Mapping | None,
    method: registry.Method | None,
    parser: str,
    lang: str,
    answers: str | None = None,
    tokenizer: Tokenizer | None = None,
) -> Trained:
    method = method or registry.find_method(registry.DEFAULT)
    checked = seeds_for(seeds, method)
    answered = answers_for(Path(answers) if answers else None, checked)
    with (
        Workers() as pool,
        open_corpus(
            corpus,
            parser=parser,
            lang=lang,
            workers=pool,
            options=ReadOptions(),
            tokenizer=tokenizer,
        ) as repository,
    ):
        return run_stages(repository, checked, method, answered)


def run_stages(
    repository: Repository, seeds: Seeds, method: registry.Method, answers: Sequence[Answer] = ()
) -> Trained:
    # On one thread, sums of floats do not depend on the machine's cores.
    with threadpool_limits(1), seldom_collected(), repository.scratch() as scratch:
        learner = method.learn(repository, with_spellings(repository, with_answers(seeds, answers)))
        known = listed_names(seeds, repository)
        warn_of_absent_names(repository, seeds, known)
        labellers = method.consolidate(repository, learner)
        labelled = label_corpus(repository, labellers, scratch, known)
        if answers:
            add_answers(known, answers, labelled, seeds)
            labelled = label_corpus(repository, labellers, scratch, known)
        summary = describe(repository, seeds, method, learner, labelled)
        require_evidence(summary)
        hmm = method.train_hmm(labelled, learner.types)
        return Trained(learner, hmm, summary, labelled.names, known)


def seeds_for(
    seeds: SeedsSource | None, method: registry.Method, encoding: str | None = None
) -> Seeds:
    """The given seeds, or else the method's own, checked against what the method can use."""
    source = method.seeds if seeds is None else seeds
    if source is None:
        raise ConceptnerError(
            f"The method '{method.name}' has no seeds of its own. Give --seeds a file with a few "
            "names a type, as in `LOC: {names: [Zagreb, Lisboa]}`."
        )
    checked = read_seeds(source, encoding)
    method.check(checked)
    warn_of_reserved_labels(checked)
    return checked
