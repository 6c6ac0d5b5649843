"""The stages in order: text, repository, teacher, rules, labels, proofreading, HMM."""

import json
import logging
from collections.abc import Mapping, Sequence
from dataclasses import replace
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple

from threadpoolctl import threadpool_limits

from spacy_conceptner.corpus.parallel.workers import Workers, seldom_collected
from spacy_conceptner.corpus.repository.opening import open_corpus
from spacy_conceptner.corpus.repository.parsers import pipeline_of
from spacy_conceptner.corpus.repository.parsing import Tokenizer
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.answers import Answer, LabelledSentence
from spacy_conceptner.formats.corpus import Corpus
from spacy_conceptner.formats.records import GoldRecord, ReadOptions
from spacy_conceptner.formats.seeds.types import Seeds
from ..hmm.text_model import TextModel
from ..labelling.known_names import KnownNames
from ..labelling.train.labelled import label_corpus, with_known_names
from ..methods import registry
from ..methods.first_learner import FirstLearner
from ..methods.niu.chunk_model import ChunkModel
from ..proofreading.train.views import view_of
from .answered import answered_names, followers, still_rejected, with_answers, without_outdated
from .examples import (
    as_records,
    tokenized,
    with_example_names,
    with_examples,
    without_example_names,
)
from .listed_names import listed_names, with_spellings
from .proofreading import Proofread, names_made_known, proofread
from .seed_checks import warn_of_absent_names
from .summary import describe, describe_teaching, require_evidence
from .supervision import read_supervision
from .teacher_passes import run_teacher

# The review's page shows these lines as its progress.
log = logging.getLogger(__name__)


class Trained(NamedTuple):
    learner: FirstLearner
    hmm: TextModel | ChunkModel
    summary: dict[str, Any]
    names: Mapping[tuple[str, str], int]  # the labelled corpus's mentions, by label and text
    known: KnownNames
    proofread: Proofread

    @property
    def model_id(self) -> str:
        """A digest of the seeds and the labelled corpus, which tells one model from another."""
        described = [self.summary["seeds"], sorted(self.names.items())]
        return sha256(json.dumps(described).encode()).hexdigest()[:16]


def train_from_config(
    corpus: Corpus,
    seeds: str | Mapping | None,
    method: registry.Method | None,
    parser: str,
    lang: str,
    answers: str | None = None,
    examples: str | list[str] | None = None,
    tokenizer: Tokenizer | None = None,
) -> Trained:
    method = method or registry.find_method(registry.DEFAULT)
    method = method.with_options(replace(method.options, examples=examples))
    taught = read_supervision(seeds, Path(answers) if answers else None, method)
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
        return run_stages(
            repository,
            taught.seeds,
            method,
            taught.answers,
            taught.examples,
            tokenizer,
            taught.sentences,
        )


def run_stages(
    repository: Repository,
    seeds: Seeds,
    method: registry.Method,
    answers: Sequence[Answer] = (),
    gold: Sequence[GoldRecord] = (),
    tokenizer: Tokenizer | None = None,
    sentences: Sequence[LabelledSentence] = (),
) -> Trained:
    """`gold` has the user's examples. `tokenizer` cuts them, if the repository's own did not."""
    teacher, chunks = run_teacher(repository, method.options, "probes" in method.usable_options)
    answers, outdated = without_outdated(answers, seeds)
    # On one thread, sums of floats do not depend on the machine's cores.
    with threadpool_limits(1), seldom_collected(), repository.scratch() as scratch:
        log.info("Learning rules")
        taught = with_spellings(repository, with_answers(seeds, answers))
        taught = with_example_names(taught, [*gold, *as_records(sentences)])
        learner = method.learn(repository, taught)
        known = listed_names(seeds, repository)
        warn_of_absent_names(repository, without_example_names(seeds, gold), known)
        log.info("Labelling the corpus")
        labellers = method.consolidate(repository, learner)
        labelled = label_corpus(repository, labellers, scratch, known)
        known.update(answered_names(answers, repository))

        examples, result = None, Proofread()
        if gold or sentences:
            tokenizer = tokenizer or pipeline_of(repository.manifest).tokenizer
            examples = tokenized(gold, tokenizer, sentences)
        if chunks or examples:
            log.info("Proofreading")
            labelled = with_known_names(labelled, known) if answers else labelled
            view = view_of(repository, teacher, chunks)
            labelled, examples, result = proofread(
                labelled, view, seeds, known, examples, from_start=not labellers
            )
        if answers or outdated:
            log.info("Spreading the answers")
            known.update(answered_names(still_rejected(outdated, labelled), repository))
            known.update(followers(labelled, answers, seeds, known, chunks))
            labelled = with_known_names(labelled, known)
        if not labellers:
            result = names_made_known(result, known)
        if examples:
            labelled = with_examples(labelled, examples)

        summary = describe(repository, seeds, method, learner, labelled)
        summary |= describe_teaching(
            teacher, result, len(gold), len(answers) + len(outdated), sentences
        )
        require_evidence(summary, english=repository.has_grammar)
        log.info("Training the HMM")
        hmm = method.train_hmm(labelled, learner.types)
        return Trained(learner, hmm, summary, labelled.names, known, result)
