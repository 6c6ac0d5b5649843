"""Reviewing a model's names, or labelling sentences for it."""

from collections.abc import Mapping
from pathlib import Path

from spacy.language import Language

from spacy_conceptner.corpus.repository.manifest import is_repository
from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import AnswersFile
from spacy_conceptner.tools.inspection.rulebook import trained_seeds
from spacy_conceptner.tools.review.asking_names import Ask, NameSource
from spacy_conceptner.tools.review.asking_sentences import Annotate, SentenceSource
from spacy_conceptner.tools.review.loop import Reviewed, Reviewer, run_loop
from spacy_conceptner.tools.review.other_tagger import load_tagger, tagger_review
from .arguments import (
    Model,
    PathLike,
    as_path,
    open_model,
    optional_path,
    positive,
    renamed_labels,
)
from .review_page import questions_of, serve_page

# The default limits, for any reviewer but the page.
NAMES, SENTENCES = 200, 300


def review(
    model: Model,
    repository: PathLike,
    *,
    answers: PathLike,
    ask: Ask | None = None,
    annotate: Annotate | None = None,
    limit: int | None = None,
    sentences: bool = False,
    chat: str | None = None,
    chat_model: str | None = None,
    tagger: Model | None = None,
    map: Mapping[str, str] | None = None,
    output: PathLike | None = None,
    port: int = 0,
    browser: bool = True,
) -> Reviewed:
    """Ask about the names or sentences that teach most, and append the answers to a file.

        spacy_conceptner.review("model", "repository", answers="answers.jsonl", annotate=function)

    Give at most one reviewer. Without any, the review's page is served until it is interrupted.

    - `annotate` gets a dict with the document's `id`, a sentence's `text` and the proposed `spans`.
      It returns the right spans as dicts of `start`, `end` and `label`, or None to skip.
    - `ask` gets a dict with `name`, the proposed `label` or None, and up to five `sentences` as
      `search` gives them. It returns a dict with `label` and, if the boundaries are wrong, the
      right `name`. It returns None to skip.
    - `tagger` is a spaCy pipeline that labels sentences. `map` renames its labels.
    - `chat` is the address of a chat server, and `chat_model` names its model.

    The page and a chat model get names or, with `sentences`, whole sentences. `limit` counts this
    call's answers, and not its skips. Pass the file to `train` as `answers`.
    """
    folder, trained = as_path(repository, "repository"), optional_path(output, "output")
    if not is_repository(folder):
        raise ConceptnerError(
            f"{folder} is not a repository. Make one with `conceptner ingest TEXTS --output DIR`."
        )
    limit, renamed = None if limit is None else positive(limit, "limit"), renamed_labels(map)
    if (chat, chat_model) != (None, None) and not (chat and chat_model):
        raise ConceptnerError("Give both --chat, the server's address, and --chat-model.")
    reviewers = {"`ask`": ask, "`annotate`": annotate, "--chat": chat, "--tagger": tagger}
    _check_reviewer(reviewers, sentences, bool(renamed), for_page=bool(trained or port))
    if chat:
        # Importing the openai library takes a second.
        from spacy_conceptner.tools.review.chat.client import ChatClient
        from spacy_conceptner.tools.review.chat.running import chat_review
    client = ChatClient(chat, chat_model) if chat and chat_model else None
    if not isinstance(tagger, Language | None):
        tagger = as_path(tagger, "tagger")
    other = None if tagger is None else load_tagger(tagger)
    file = AnswersFile(as_path(answers, "answers"))
    with open_model(model) as nlp:
        own_folder = (
            Path(model) if not isinstance(model, Language) and nlp.path == Path(model) else None
        )
        _check_answers(file, trained or own_folder)
        questions = questions_of(nlp, folder)
    if client:
        limit = limit or (SENTENCES if sentences else NAMES)
        return chat_review(client, questions, trained_seeds(nlp), file, limit, sentences)
    if other:
        return tagger_review(other, renamed, questions, file, limit or SENTENCES)
    if annotate is not None:
        return run_loop(SentenceSource(questions), Reviewer(annotate), file, limit or SENTENCES)
    if ask is not None:
        return run_loop(NameSource(questions), Reviewer(ask), file, limit or NAMES)
    title, saved = own_folder.resolve().name if own_folder else "", trained or own_folder
    return serve_page(
        nlp, folder, questions, file, saved, limit, title, port, browser, sentences=sentences
    )


def _check_reviewer(
    reviewers: Mapping[str, object], sentences: bool, renames: bool, for_page: bool
) -> None:
    given = [name for name, reviewer in reviewers.items() if reviewer is not None]
    if len(given) > 1:
        raise ConceptnerError(f"Give either {given[0]} or {given[1]}.")
    for name in {"`ask`", "`annotate`"}.intersection(given):
        if not callable(reviewers[name]):
            kind = type(reviewers[name]).__name__
            raise ConceptnerError(f"{name} is of type {kind}. Give a function.")
    if sentences and "`ask`" in given:
        raise ConceptnerError("`ask` answers about names. For sentences, give `annotate`.")
    if renames and "--tagger" not in given:
        raise ConceptnerError("--map renames the labels of --tagger. Give both, or neither.")
    if for_page and given:
        raise ConceptnerError("--output and --port are for the page. Leave them out.")


def _check_answers(file: AnswersFile, model: Path | None) -> None:
    if model and file.path.resolve().is_relative_to(model.resolve()):
        raise ConceptnerError(
            f"Training replaces all of {model}. Give --answers a file outside it."
        )
    file.append([])  # a file that cannot be written fails now, and not after the first answer
