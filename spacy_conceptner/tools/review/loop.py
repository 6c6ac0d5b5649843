"""The review as a loop: a function gets one question after another, or several at once."""

from collections.abc import Callable, Iterator, Set
from dataclasses import dataclass
from queue import SimpleQueue
from threading import Thread
from typing import Any, NamedTuple, NotRequired, Protocol, TypedDict

from tqdm import tqdm

from spacy_conceptner.formats.answers import Answers, AnswersFile, Entry

SAVED = "The earlier answers are saved."


class Reviewed(TypedDict):
    answers: int
    skips: int  # of a chat model: its replies that made no sense
    dropped: NotRequired[int]  # the names of a chat model or a tagger that could not be used


class Asked(NamedTuple):
    key: str  # the name, or the sentence's text
    question: dict[str, Any]  # as the reviewer gets it
    entries: Callable[[Any], list[Entry]]  # checks a reply, and gives its lines for the file


class QuestionSource(Protocol):
    round: int  # the questions are ranked again after this many answers

    def ranked(self, answers: Answers, asked: Set[str]) -> Iterator[Asked]: ...


@dataclass
class Reviewer:
    reply: Callable[[dict[str, Any]], Any]  # None is a skip
    at_once: int = 1
    most_skips: int | None = None  # this many in a row end the review


def run_loop(
    source: QuestionSource,
    reviewer: Reviewer,
    file: AnswersFile,
    limit: int,
    bar: tqdm | None = None,
) -> Reviewed:
    """Each answer is saved when it comes. After a failure, the open questions are waited for."""
    done, asked, in_a_row = Reviewed(answers=0, skips=0), set[str](), 0
    replies, failure = _Replies(reviewer), None
    ranked = source.ranked(file.answers, asked)

    def may_ask() -> bool:
        # The first question goes alone, so that a wrong address or key fails only once.
        at_once = reviewer.at_once if done["answers"] + done["skips"] else 1
        if reviewer.most_skips:
            at_once = min(at_once, reviewer.most_skips - in_a_row)
        return not failure and replies.open < min(at_once, limit - done["answers"])

    while True:
        while may_ask() and (item := next(ranked, None)):
            asked.add(item.key)
            replies.send(item)
        if not replies.open:
            break
        item, reply, error = replies.receive()
        if error:
            failure = failure or error
            continue
        entries = item.entries(reply)
        is_stale = bool(entries) and file.append(entries)
        if reply is None:
            done["skips"] += 1
            in_a_row += 1
        else:
            done["answers"] += 1
            in_a_row = 0
            is_stale |= done["answers"] % source.round == 0
            if bar is not None:
                bar.update()
        if is_stale:
            ranked = source.ranked(file.answers, asked)
    if failure:
        raise failure
    return done


class _Replies:
    """A reviewer's replies, in the order in which they come."""

    def __init__(self, reviewer: Reviewer) -> None:
        self.reviewer, self.open = reviewer, 0
        self._queue: SimpleQueue[tuple[Asked, Any, Exception | None]] = SimpleQueue()

    def send(self, item: Asked) -> None:
        self.open += 1
        if self.reviewer.at_once == 1:
            self._ask(item)
        else:  # with an executor's threads, Ctrl+C would wait for every open request
            Thread(target=self._ask, args=[item], daemon=True).start()

    def receive(self) -> tuple[Asked, Any, Exception | None]:
        self.open -= 1
        return self._queue.get()

    def _ask(self, item: Asked) -> None:
        try:
            self._queue.put((item, self.reviewer.reply(item.question), None))
        except Exception as error:
            self._queue.put((item, None, error))
