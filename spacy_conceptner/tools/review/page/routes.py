"""What the page's scripts ask for. Each request holds the desk's lock and sees the latest file."""

from typing import Any

from flask import Blueprint, request

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import LabelledSentence, Statement
from spacy_conceptner.formats.answers.lines import tidy, to_json
from spacy_conceptner.text.document import normal
from .actions import StaleActionError, Tab
from .correcting import Card, unchecked
from .desk import Desk
from .listing import ORDERS
from .training import Training

ROWS = 100


def routes(desk: Desk, training: Training, title: str) -> Blueprint:
    api = Blueprint("api", __name__)

    @api.before_request
    def enter() -> None:
        request.get_data()  # before the lock, which a slow sender must not hold
        desk.lock.acquire()
        request.environ["conceptner.locked"] = True
        desk.file.refresh()

    @api.teardown_request
    def leave(_: BaseException | None) -> None:
        if request.environ.pop("conceptner.locked", False):
            desk.lock.release()

    @api.errorhandler(ConceptnerError)
    def refuse(error: ConceptnerError) -> tuple[dict, int]:
        return {"error": str(error)}, 400

    @api.errorhandler(StaleActionError)
    def show_again(_: StaleActionError) -> dict:
        return reply(stale=True)

    def reply(**content: Any) -> dict[str, Any]:
        state = {"answered": desk.answered(), "version": desk.file.answers.version}
        return state | {"model": desk.quality.fingerprint} | content

    def statements() -> list[Statement]:
        if not isinstance(sent := request.get_json(), list) or not sent:
            raise ConceptnerError("The request has no answer. Send a list of them.")
        return list(map(desk.statement, sent))

    @api.get("/model")
    def model() -> dict:
        return reply(title=title, file=str(desk.file.path), **desk.about)

    @api.get("/question")
    def question() -> dict:
        name, number = tidy(request.args.get("name", "")), request.args.get("entry", None, int)
        return reply(question=desk.question(_tab(), name, number))

    @api.get("/sentence")
    def sentence() -> dict:
        answers, cards = desk.file.answers, desk.sentences
        entry = desk.entry(request.args.get("entry", None, int))
        card: Card | None
        if isinstance(entry, LabelledSentence):
            card = cards.labelled(entry)
        elif text := request.args.get("text"):
            card = cards.labelled(answers.labelled[text]) if text in answers.labelled else None
        elif desk.is_at_limit:
            card = None
        else:
            card = (cards.to_check if request.args.get("check") else cards.to_teach)(answers)
        return reply(sentence=card, unchecked=len(unchecked(answers, answers.skipped())))

    @api.get("/sample")
    def sample() -> dict:
        answers, entry = desk.file.answers, desk.entry(request.args.get("entry", None, int))
        if isinstance(entry, LabelledSentence):
            return reply(
                models=desk.quality.scores(answers), sentence=desk.sentences.labelled(entry)
            )
        return reply(models=desk.quality.scores(answers), sentence=desk.sentences.to_score(answers))

    @api.get("/names")
    def names() -> dict:
        asked = request.args
        if (order := asked.get("order", "mentions")) not in ORDERS:
            raise ConceptnerError(f"There is no order '{order}'. Give one of {', '.join(ORDERS)}.")
        label, search = asked.get("label") or None, normal(tidy(asked.get("search", "")))
        most = asked.get("most", ROWS, int)
        return reply(**desk.listing.select(desk.file.answers, label, search, order, most))

    @api.get("/history")
    def history() -> dict:
        return reply(**desk.history(request.args.get("most", ROWS, int)))

    @api.post("/record")
    def record() -> dict:
        given = list(map(desk.with_types, statements()))
        desk.write(_tab().recording(desk.file.answers, given))
        return reply()

    @api.post("/withdraw")
    def withdraw() -> dict:
        desk.write(_tab().removing(desk.file.answers, statements()[0]))
        return reply()

    @api.post("/undo")
    def undo() -> dict:
        entries, numbers = _tab().undoing(desk.file.answers)
        desk.write(entries)
        log = desk.file.answers.log
        return reply(undone=[to_json(log[number]) | {"number": number} for number in numbers])

    @api.route("/training", methods=["GET", "POST"])
    def train() -> dict:
        if request.method == "POST":
            training.start()
        return reply(**training.status())

    return api


def _tab() -> Tab:
    """Which tab asks, and what it has seen."""
    asked = request.args
    tab, version = asked.get("tab", ""), asked.get("version", None, int)
    if request.method == "POST" and (not tab.isalnum() or version is None or version < 0):
        raise ConceptnerError("The request does not say what it saw. Reload the page.")
    return Tab(tab, asked.get("opened", 0, int), version or 0)
