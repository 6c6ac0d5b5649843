"""The stages in order: text, repository, teacher, rules, labels, proofreading, HMM, student."""

import json
import logging
from collections.abc import Mapping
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
from spacy_conceptner.formats.corpus import Corpus
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.formats.seeds.types import Seeds
from ..hmm.text_model import TextModel
from ..labelling.known_names import KnownNames
from ..labelling.labeller import Labeller
from ..labelling.train.labelled import LabelledCorpus, label_corpus, with_known_names
from ..labelling.train.settling import settled_names
from ..methods import registry
from ..methods.first_learner import FirstLearner
from ..methods.niu.chunk_model import ChunkModel
from ..proofreading.train.views import view_of
from .answered import (
    answered_names,
    followers,
    probable_slips,
    still_rejected,
    with_answers,
    without_outdated,
)
from .examples import (
    as_records,
    tokenized,
    with_example_names,
    with_examples,
    without_example_names,
)
from .held_sentences import sentence_answers
from .listed_names import listed_names, with_spellings
from .proofreading import Proofread, names_made_known, proofread
from .seed_checks import warn_of_absent_names
from .student import train_student
from .summary import describe, describe_teaching, require_evidence
from .supervision import Supervision, read_supervision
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
    settled: KnownNames | None  # if the HMM has a student: the names that are looked up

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
        return run_stages(repository, taught, method, tokenizer)


def run_stages(
    repository: Repository,
    given: Supervision,
    method: registry.Method,
    tokenizer: Tokenizer | None = None,
) -> Trained:
    """`tokenizer` cuts the examples, if the repository's own did not cut the corpus."""
    seeds, gold, sentences = given.seeds, given.examples, given.sentences
    teacher, chunks = run_teacher(repository, method.options, "probes" in method.usable_options)
    answers, outdated = without_outdated(given.answers, seeds)
    # On one thread, sums of floats do not depend on the machine's cores.
    with threadpool_limits(1), seldom_collected(), repository.scratch() as scratch:
        known = listed_names(seeds, repository)

        def first_labels(taught: Seeds) -> tuple[FirstLearner, list[Labeller], LabelledCorpus]:
            log.info("Learning rules")
            taught = with_spellings(repository, taught)
            taught = with_example_names(taught, [*gold, *as_records(sentences)])
            learner = method.learn(repository, taught)
            log.info("Labelling the corpus")
            labellers = method.consolidate(repository, learner)
            return learner, labellers, label_corpus(repository, labellers, scratch, known)

        learner, labellers, labelled = first_labels(seeds)
        warn_of_absent_names(repository, without_example_names(seeds, gold), known)
        trusted = answers
        if answers and labellers:
            slips = probable_slips(labelled, answers, given.earlier, seeds, chunks)
            trusted = [answer for answer in answers if answer not in slips]
        if trusted and not chunks:  # with a teacher, it is the proofreader that learns from them
            learner, labellers, labelled = first_labels(with_answers(seeds, trusted))
        known.update(answered_names(trusted, repository))

        first_names, examples, view, result = labelled.names, None, None, Proofread()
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
            rejected = still_rejected(outdated, labelled)
            known.update(answered_names([*rejected, *answers], repository))
            known.update(followers(labelled, trusted, seeds, known, chunks))
            labelled = with_known_names(labelled, known)
        if not labellers:
            result = names_made_known(result, known)
        if examples and tokenizer:
            tagged = [*first_names, *labelled.names]
            held = sentence_answers(sentences, given.order, tagged, tokenizer)
            known.update(answered_names(list(held), repository))
            labelled = with_examples(labelled, examples)

        summary = describe(repository, seeds, method, learner, labelled)
        summary |= describe_teaching(teacher, result, len(gold), len(given.answers), sentences)
        require_evidence(summary, english=repository.has_grammar)
        log.info("Training the HMM")
        hmm = method.train_hmm(labelled, learner.types)
        settled = None
        if teacher and view and view.source and isinstance(hmm, TextModel):
            log.info("Training the student")
            hmm.student = train_student(labelled, view.sample, examples, hmm.classes, teacher)
            settled = settled_names(labelled) if hmm.student else None
        return Trained(learner, hmm, summary, labelled.names, known, result, settled)
