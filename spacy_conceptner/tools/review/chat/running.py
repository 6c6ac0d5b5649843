"""A review by a chat model, with its progress and its cost."""

import sys
from collections.abc import Callable
from contextlib import closing
from typing import Any

from tqdm import tqdm

from spacy_conceptner.formats.answers import AnswersFile
from spacy_conceptner.formats.run import warn
from spacy_conceptner.formats.seeds.types import Seeds
from ..asking_names import NameSource
from ..asking_sentences import SentenceSource
from ..loop import QuestionSource, Reviewed, Reviewer, run_loop
from ..questions import Questions
from .client import ChatClient
from .names import ChatReviewer
from .sentences import ChatAnnotator

# Requests at once. More would meet hosted servers' rate limits, and queue up on a local server.
AT_ONCE = 4
# After so many replies in a row that make no sense, more would only cost.
MOST_NONSENSE = 20


def chat_review(
    client: ChatClient,
    questions: Questions,
    seeds: Seeds | None,
    file: AnswersFile,
    limit: int,
    sentences: bool,
) -> Reviewed:
    types = questions.names.types
    if not sentences:
        reviewer = ChatReviewer(client, types, seeds)
        return _run(client, NameSource(questions, client.model), reviewer, file, limit)
    annotator = ChatAnnotator(client, types, seeds)
    source = SentenceSource(questions, client.model, saves_skips=True)
    done = _run(client, source, annotator, file, limit)
    done["dropped"] = len(annotator.dropped)
    return done


def _run(
    client: ChatClient, source: QuestionSource, ask: Callable, file: AnswersFile, limit: int
) -> Reviewed:
    try:
        with closing(client), tqdm(desc="Asking", total=limit, unit=" answers", delay=1) as bar:

            def reply(question: dict[str, Any]) -> Any:
                answer = ask(question)
                if client.tokens:
                    bar.set_postfix_str(f"{sum(client.tokens.copy().values()):,} tokens", False)
                return answer

            done = run_loop(source, Reviewer(reply, AT_ONCE, MOST_NONSENSE), file, limit, bar)
    finally:
        if tokens := client.tokens:
            print(
                f"Tokens used: {tokens['prompt_tokens']:,} in prompts, "
                f"{tokens['completion_tokens']:,} in replies",
                file=sys.stderr,
            )
        if client.filtered:
            print(f"Prompts that a content filter refused: {client.filtered:,}", file=sys.stderr)
    if done["answers"] < limit and done["skips"] >= MOST_NONSENSE:
        warn(
            f"{client.model} gave {done['skips']} replies that make no sense, were cut off or were "
            "refused, and the review ended early. Try a larger model, or let it write more tokens."
        )
    return done
