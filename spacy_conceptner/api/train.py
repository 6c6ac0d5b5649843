"""Training a pipeline from raw text and seeds."""

from pathlib import Path
from typing import cast

from spacy.language import Language

from spacy_conceptner.corpus.parallel.cluster import open_workers
from spacy_conceptner.corpus.repository.opening import open_corpus
from spacy_conceptner.corpus.repository.parsers import AUTO, pipeline_of
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import read_answers
from spacy_conceptner.formats.corpus import Corpus, paths_or_texts
from spacy_conceptner.formats.files import check_inputs
from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.formats.seeds import found
from spacy_conceptner.formats.seeds.reading import SeedsSource, seeds_files
from spacy_conceptner.learners.methods.options import TrainingOptions
from spacy_conceptner.learners.methods.registry import DEFAULT, Method, find_method
from spacy_conceptner.learners.training.stages import Trained, run_stages
from spacy_conceptner.learners.training.summary import META_KEY, pipeline_meta
from spacy_conceptner.learners.training.supervision import read_supervision
from spacy_conceptner.pipeline.packaging.folders import check_model_output, save_model
from spacy_conceptner.pipeline.teacher_ner import TeacherNer
from spacy_conceptner.version import requirement
from .arguments import Model, PathLike, optional_path, writes
from .repositories import parser_name, pretrained_folders


@writes("output", "save_seeds")
def train(
    corpus: Corpus,
    seeds: SeedsSource | None = None,
    *,
    output: PathLike | None = None,
    examples: PathLike | list[PathLike] | list[dict] | None = None,
    answers: PathLike | None = None,
    method: str | Method = DEFAULT,
    parser: Model = AUTO,
    lang: str = "en",
    workers: int | None = None,
    scheduler: str | None = None,
    encoder: str | None = None,
    teacher: str | None = None,
    probes: int | None = None,
    teacher_words: int | None = None,
    keep_teacher: bool = False,
    device: str = "cpu",
    save_seeds: PathLike | None = None,
    text_field: str | None = None,
    encoding: str | None = None,
    split: str = "file",
    skip_bad: bool = False,
    input_format: str | None = None,
) -> Language:
    """Train a pipeline from raw text and seeds, and save it in the folder `output` if one is given.

        nlp = spacy_conceptner.train("texts/", seeds={"SHIP": ["ship", "vessel"]})

    `corpus` is texts, the paths of files and folders, or the path of a repository. `seeds` is a
    file, a list of files or a mapping; the default has PER, LOC and ORG. `examples` are labelled
    documents, and `answers` is the file of a `review`.

    `teacher="default"` has a masked language model improve the labels. `keep_teacher` also tags
    with that model, which is slower but more accurate on new text. The other keywords are the
    options of `conceptner train`.
    """
    folder, seeds_file = optional_path(output, "output"), optional_path(save_seeds, "save_seeds")
    given = paths_or_texts(corpus)
    _check_outputs(folder, seeds_file)
    # Programs may grow their seeds file in place. The command, which has an output, refuses to.
    check_inputs(
        *given.paths, *seeds_files(seeds if folder else None), *pretrained_folders(teacher, encoder)
    )
    options = TrainingOptions(
        encoder, teacher, probes, teacher_words, device, keep_teacher, examples
    )
    chosen = find_method(method, options)
    check_inputs(answers, *chosen.options.example_paths)
    how = ReadOptions(text_field, encoding, split, skip_bad, input_format)
    taught = read_supervision(seeds, optional_path(answers, "answers"), chosen, encoding)
    parser = parser_name(parser)
    with (
        open_workers(workers, scheduler) as pool,
        open_corpus(given, parser=parser, lang=lang, workers=pool, options=how) as repository,
    ):
        nlp = pipeline_of(repository.manifest)
        trained = run_stages(repository, taught, chosen, nlp.tokenizer)
    if seeds_file:
        found.save_seeds(seeds_file, taught.seeds, trained.names)
    nlp.meta = pipeline_meta(nlp.meta, trained.summary)
    if answers and (groupings := read_answers(Path(answers)).groupings):
        nlp.meta[META_KEY]["groupings"] = list(map(list, groupings))
    _add_components(nlp, chosen, trained)
    if folder:
        save_model(nlp, folder)
    return nlp


def _add_components(nlp: Language, method: Method, trained: Trained) -> None:
    """Add the trained components. With `keep_teacher`, all but `teacher_ner` are disabled."""
    first = [method.factory] if trained.learner.classifiers else []  # none outside English
    for factory in (*first, "bigram_hmm_ner"):
        nlp.add_pipe(factory).take(trained)  # type: ignore[attr-defined]
    if method.options.keep_teacher:
        for name in nlp.pipe_names:
            nlp.disable_pipe(name)
        config = {"device": method.options.device}
        teacher = cast(TeacherNer, nlp.add_pipe("teacher_ner", config=config))
        teacher.take(trained)
        nlp.meta["requirements"][0] = requirement(extra=teacher.extra)


def _check_outputs(folder: Path | None, seeds_file: Path | None) -> None:
    """Refuse outputs that cannot be written now, and not after an hour of training."""
    if folder:
        check_model_output(folder)
    if folder and seeds_file and seeds_file.resolve().is_relative_to(folder.resolve()):
        raise ConceptnerError(
            f"Training replaces all of {folder}. Give --save-seeds a file outside it."
        )
    if seeds_file and seeds_file.is_dir():
        raise ConceptnerError(f"--save-seeds {seeds_file} is a folder. Give the name of a file.")
