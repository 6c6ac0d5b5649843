"""Proposing better seeds."""

from collections.abc import Mapping
from contextlib import nullcontext
from json import dumps
from typing import Any, TypedDict

from spacy.language import Language

from spacy_conceptner.corpus.pretrained.asking import consult
from spacy_conceptner.corpus.pretrained.teacher import open_teacher
from spacy_conceptner.corpus.repository.parsers import AUTO
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.corpus import Corpus, paths_or_texts
from spacy_conceptner.formats.files import check_inputs, new_file
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.formats.seeds.reading import SeedsSource, read_seeds, seeds_files
from spacy_conceptner.formats.seeds.types import Seeds, TypeSeeds, seeds_to_dict
from spacy_conceptner.learners.methods.options import TrainingOptions
from spacy_conceptner.learners.methods.registry import DEFAULT, find_method
from spacy_conceptner.learners.training.summary import META_KEY
from spacy_conceptner.tools import suggestion
from spacy_conceptner.tools.inspection.rulebook import answered_in, trained_seeds
from spacy_conceptner.tools.review.tagging import tag_names
from .arguments import Model, PathLike, as_path, open_model, optional_path, positive, writes
from .repositories import pretrained_folders, repository_of
from .train import train


class Suggestions(TypedDict):
    concepts: list[dict[str, Any]]  # nouns to add
    flags: list[dict[str, Any]]  # seeds that mislead
    doubts: list[dict[str, Any]]  # names worth a decision
    kinds: list[dict[str, Any]]  # with a teacher: the commonest kinds of names
    seeds_file: str  # the seeds with all of these, as YAML


@writes("output")
def suggest(
    corpus: Corpus,
    seeds: SeedsSource | None = None,
    *,
    model: Model | None = None,
    output: PathLike | None = None,
    top: int = 10,
    json: bool = False,
    teacher: str | None = None,
    probes: int | None = None,
    parser: Model = AUTO,
    lang: str = "en",
    workers: int | None = None,
    text_field: str | None = None,
    encoding: str | None = None,
    split: str = "file",
    skip_bad: bool = False,
    input_format: str | None = None,
) -> Suggestions:
    """Propose concepts, flag misleading seeds, and list the uncertain names to decide.

        spacy_conceptner.suggest("repository", {"SHIP": ["ship"]}, output="better.yml")

    `output` receives a seeds file with the evidence in its comments or, with `json`, the lists as
    JSON. `top` is the number of concepts for each type. With `model`, the uncertain names and the
    default seeds are that model's. With `teacher`, the teacher's nouns are proposed.
    """
    given, file, top = paths_or_texts(corpus), optional_path(output, "output"), positive(top, "top")
    check_inputs(*given.paths, *seeds_files(seeds), model, *pretrained_folders(teacher))
    teacher = TrainingOptions(teacher=teacher, probes=probes).teacher
    how = ReadOptions(text_field, encoding, split, skip_bad, input_format)
    with nullcontext() if model is None else open_model(model) as nlp:
        method = find_method(nlp.meta.get(META_KEY, {}).get("method", DEFAULT) if nlp else DEFAULT)
        if nlp:
            parser, lang = nlp if parser == AUTO else parser, nlp.lang or lang
        source = seeds if seeds is not None else trained_seeds(nlp) if nlp else method.seeds
        if source is None:
            raise ConceptnerError("The model does not record its seeds. Give them with --seeds.")
        if not isinstance(source, Mapping | list | tuple):
            source = as_path(source, "seeds")
        checked = read_seeds(source, encoding)
        with repository_of(given, parser, lang, workers, how) as repository:
            if repository.has_grammar:
                opened = open_teacher(repository, teacher) if teacher else None
                answers = consult(repository, opened, probes) if opened else None
                advice = suggestion.suggest(repository, checked, nlp, top, answers)
            else:
                names = tag_names(nlp or _trial_model(repository, checked, teacher), repository)
                advice = suggestion.suggest_names(
                    names, checked, top, answered_in(nlp) if nlp else set()
                )
    found = Suggestions(
        concepts=[concept._asdict() for concept in advice.concepts],
        flags=[flag._asdict() for flag in advice.flags],
        doubts=[doubt._asdict() for doubt in advice.doubts],
        kinds=[kind._asdict() for kind in advice.kinds],
        seeds_file=suggestion.format_seeds(checked, advice, method),
    )
    if file:
        with new_file(file) as draft:
            draft.write_text(format_suggestions(found, json), "utf-8")
    return found


def _trial_model(repository: Repository, seeds: Seeds, teacher: str | None) -> Language:
    """In a language without a grammar, the suggestions come from the names that a model finds."""
    if teacher is None and not all(seeds[label].names for label in seeds.types):
        raise ConceptnerError(
            f"In the language '{repository.manifest.lang}', only a language model can learn from "
            "nouns. Give --teacher default, a trained --model, or some `names` for each type."
        )
    if teacher is None:
        seeds = Seeds({label: TypeSeeds(names=k.names) for label, k in seeds.items() if k.names})
    return train(
        repository.folder,
        seeds_to_dict(seeds),
        method=DEFAULT if teacher else "tries",
        lang=repository.manifest.lang,
        teacher=teacher,
        workers=repository.workers.count,
    )


def format_suggestions(found: Suggestions, as_json: bool) -> str:
    lists = {key: value for key, value in found.items() if key != "seeds_file"}
    if not found["kinds"]:
        del lists["kinds"]
    return dumps(lists) + "\n" if as_json else found["seeds_file"]
