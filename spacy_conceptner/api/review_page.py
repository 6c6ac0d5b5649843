"""Starting the review's page for a model."""

import sys
import webbrowser
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from threading import Thread

from spacy.language import Language

from spacy_conceptner.corpus.parallel.workers import Workers, seldom_collected
from spacy_conceptner.corpus.repository.manifest import Manifest
from spacy_conceptner.corpus.repository.store import Repository
from spacy_conceptner.formats.answers import AnswersFile
from spacy_conceptner.learners.methods.options import TrainingOptions
from spacy_conceptner.learners.training.summary import META_KEY
from spacy_conceptner.pipeline.teacher_ner import TeacherNer
from spacy_conceptner.pipeline.upgrade import options_of
from spacy_conceptner.tools.review.loop import Reviewed
from spacy_conceptner.tools.review.page.desk import Desk
from spacy_conceptner.tools.review.page.routes import routes
from spacy_conceptner.tools.review.page.server import open_server
from spacy_conceptner.tools.review.page.training import Recipe, Training
from spacy_conceptner.tools.review.questions import Questions
from spacy_conceptner.tools.review.tagging import questions_about
from .arguments import open_model, twin_of


def serve_page(
    nlp: Language,
    repository: Path,
    questions: Questions,
    file: AnswersFile,
    output: Path | None,
    limit: int | None,
    title: str,
    port: int,
    browser: bool,
    sentences: bool = False,
) -> Reviewed:
    desk = Desk(nlp, questions, file, limit)
    training = Training(desk, _recipe(nlp, repository, file, output))
    return _serve(desk, training, title, port, browser, "#sentences" if sentences else "")


def questions_of(nlp: Language, repository: Path) -> Questions:
    with Workers() as pool:
        return questions_about(_fast(nlp), Repository(repository, pool))


def _fast(nlp: Language) -> Language:
    """The pipeline with its fast components in place of `teacher_ner`, which is too slow here."""
    slow = [name for name in nlp.pipe_names if isinstance(nlp.get_pipe(name), TeacherNer)]
    if not (slow and nlp.disabled):
        return nlp
    twin = twin_of(nlp)
    for name in nlp.disabled:
        twin.enable_pipe(name)
    twin.select_pipes(disable=slow)
    return twin


def _recipe(
    nlp: Language, repository: Path, file: AnswersFile, output: Path | None
) -> Recipe | str:
    """How to train this model again, or why that cannot be done."""
    if "seeds" not in (meta := nlp.meta.get(META_KEY, {})):
        return "This model does not record its seeds. Train it with `conceptner train --answers`."
    if output is None:
        return "This model is not a folder. Start the review with --output, to save the new one."
    if "examples" in meta and "examples" not in options_of(meta):
        return "This model's examples did not come from a file. Train it again from Python."
    known = {field.name for field in fields(TrainingOptions)}
    keywords = {key: value for key, value in options_of(meta).items() if key in known} | {
        "corpus": str(repository.resolve()),
        "seeds": meta["seeds"],
        "method": meta["method"],
        "lang": Manifest.read(repository).lang,
        "answers": str(file.path.resolve()),
        "output": str(output.resolve()),
    }

    def reload() -> tuple[Language, Questions]:
        with open_model(output) as trained:
            return trained, questions_of(trained, repository)

    command = [sys.executable, "-X", "utf8", "-m", f"{__package__}.training_process"]
    return Recipe(command, keywords, reload)


def _serve(
    desk: Desk, training: Training, title: str, port: int, browser: bool, view: str
) -> Reviewed:
    server, address = open_server(routes(desk, training, title), port)
    address += view
    try:
        print(f"The review is at {address}\nPress Ctrl+C to end it.", flush=True)
        if browser:  # one in a terminal would not return
            Thread(target=webbrowser.open, args=[address], daemon=True).start()
        with suppress(KeyboardInterrupt), seldom_collected():
            server.serve_forever()
    finally:
        server.server_close()
        training.stop()
    return Reviewed(answers=desk.added(), skips=desk.skips())
