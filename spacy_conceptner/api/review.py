"""Reviewing a model's names."""

import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from spacy.language import Language
from tqdm import tqdm

from spacy_conceptner.corpus.repository.manifest import is_repository
from spacy_conceptner.errors import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.answers import AnswersFile
from spacy_conceptner.tools.inspection.rulebook import trained_seeds
from spacy_conceptner.tools.review.chat.client import ChatClient
from spacy_conceptner.tools.review.chat.reviewer import MOST_NONSENSE, ChatReviewer
from spacy_conceptner.tools.review.loop import Ask, Reviewed, run_loop
from spacy_conceptner.tools.review.questions import Questions
from .arguments import Model, PathLike, as_path, open_model, optional_path, positive
from .review_page import questions_of, serve_page

# Of a function's or a chat model's answers.
DEFAULT_LIMIT = 200


def review(
    model: Model,
    repository: PathLike,
    *,
    answers: PathLike,
    ask: Ask | None = None,
    limit: int | None = None,
    chat: str | None = None,
    chat_model: str | None = None,
    output: PathLike | None = None,
    port: int = 0,
    browser: bool = True,
) -> Reviewed:
    """Ask about the names where most errors are expected, and add the answers to a file.

        spacy_conceptner.review("model", "repository", answers="answers.jsonl", ask=function)

    `ask` gets a dict with `name`, the proposed `label` or None, and up to five `sentences` as
    `search` gives them. It returns None to skip, or a dict with `label` and, if the boundaries are
    wrong, the right `name`. With `chat`, a chat model answers. With neither, the page is served
    until it is interrupted. `limit` counts this call's answers, not its skips.
    """
    folder, trained = as_path(repository, "repository"), optional_path(output, "output")
    if not is_repository(folder):
        raise ConceptnerError(
            f"{folder} is not a repository. Make one: conceptner ingest TEXTS --output DIR"
        )
    limit = None if limit is None else positive(limit, "limit")
    _check_reviewer(ask, chat, chat_model, for_page=bool(trained or port))
    client = ChatClient(chat, chat_model) if chat and chat_model else None
    file = AnswersFile(as_path(answers, "answers"))
    with open_model(model) as nlp:
        own_folder = (
            Path(model) if not isinstance(model, Language) and nlp.path == Path(model) else None
        )
        _check_answers(file, trained or own_folder)
        questions = questions_of(nlp, folder)
    if client:
        return _chat(client, nlp, questions, file, limit or DEFAULT_LIMIT)
    if ask:
        return run_loop(questions, file, ask, limit or DEFAULT_LIMIT)
    title = own_folder.resolve().name if own_folder else ""
    return serve_page(
        nlp, folder, questions, file, trained or own_folder, limit, title, port, browser
    )


def _check_reviewer(
    ask: Callable | None, chat: str | None, chat_model: str | None, for_page: bool
) -> None:
    if ask is not None and not callable(ask):
        raise ConceptnerError(f"`ask` is of type {type(ask).__name__}. Give a function.")
    if (chat, chat_model) != (None, None) and not (chat and chat_model):
        raise ConceptnerError("Give both --chat, the server's address, and --chat-model.")
    if ask and chat:
        raise ConceptnerError("Give either `ask` or `chat`.")
    if for_page and (ask or chat):
        raise ConceptnerError("--output and --port are for the page. Leave them out.")


def _check_answers(file: AnswersFile, model: Path | None) -> None:
    if model and file.path.resolve().is_relative_to(model.resolve()):
        raise ConceptnerError(
            f"Training replaces {model} as a whole. Give --answers another place."
        )
    file.append([])  # a file that cannot be written fails now, and not after the first answer


def _chat(
    client: ChatClient, nlp: Language, questions: Questions, file: AnswersFile, limit: int
) -> Reviewed:
    reviewer = ChatReviewer(client, questions.names.types, trained_seeds(nlp))
    with client.session, tqdm(desc="Asking", total=limit, unit=" answers", delay=1) as bar:

        def ask(question: dict[str, Any]) -> dict[str, Any] | None:
            reply = reviewer(question)
            bar.update(reply is not None)
            return reply

        done = run_loop(questions, file, ask, limit, client.model, MOST_NONSENSE)
    if done["answers"] < limit and done["skips"] >= MOST_NONSENSE:
        warnings.warn(
            f"{client.model} gave {done['skips']} replies that make no sense, and the review ended "
            "early. Try a larger model.",
            ConceptnerWarning,
            stacklevel=3,
        )
    return done
