"""Running the teacher's passes over a repository, as the options of training ask."""

from spacy_conceptner.corpus.pretrained.answers import answer_files
from spacy_conceptner.corpus.pretrained.asking import consult
from spacy_conceptner.corpus.pretrained.language_model import UnloadableError
from spacy_conceptner.corpus.pretrained.state_pass import Chunk, read_corpus
from spacy_conceptner.corpus.pretrained.teacher import Teacher, open_teacher, starts_from_shipped
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.run import warn
from ..methods.options import TrainingOptions


def run_teacher(
    repository: Repository, options: TrainingOptions, ask: bool
) -> tuple[Teacher | None, list[Chunk]]:
    """The teacher, and the chunks of text that it has read. `ask` adds its pass of probes."""
    if options.teacher is None:
        return None, []
    teacher = open_teacher(repository, options.teacher, options.device)
    if ask and starts_from_shipped(repository, teacher):
        if options.teacher_words == 0:
            raise ConceptnerError(
                "Outside English, the teacher must read the text to find its names. Set "
                "--teacher-words above 0, or use --method tries."
            )
    elif ask:
        consult(repository, teacher, options.probes)
    try:
        return teacher, read_corpus(repository, teacher, options.teacher_words)
    except UnloadableError as error:
        # A repository with stored answers has always trained without the model.
        needed = options.keep_teacher or options.teacher_words is not None
        if needed or not (ask and answer_files(teacher.folder)):
            raise
        warn(f"{error} Training uses the teacher's stored answers, and nothing is proofread.")
        return teacher, []
