"""What the page's scripts ask for. Each request holds the desk's lock and sees the latest file."""

from typing import Any

from flask import Blueprint, request

from spacy_conceptner.errors import ConceptnerError
from spacy_conceptner.formats.answers import Answer, Decision
from spacy_conceptner.formats.answers.lines import from_json, tidy, to_json
from spacy_conceptner.text.document import normal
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

    def reply(**content: Any) -> dict[str, Any]:
        return {"answered": desk.answered(), **content}

    @api.get("/model")
    def model() -> dict:
        return reply(title=title, types=desk.names.types, file=str(desk.file.path))

    @api.get("/question")
    def question() -> dict:
        return reply(question=desk.question(request.args.get("name")))

    @api.get("/sample")
    def sample() -> dict:
        found, following = desk.sample.progress(desk.file.answers, desk.skipped())
        return reply(estimate=found._asdict(), question=following and desk.card(following))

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
        entries = desk.history()
        return reply(total=len(entries), entries=entries[: request.args.get("most", ROWS, int)])

    @api.post("/record")
    def record() -> dict:
        decisions = _decisions()
        for decision in decisions:
            if isinstance(decision, Answer) and decision.label not in (*desk.names.types, None):
                raise ConceptnerError(f"The model has no type {decision.label}. Reload the page.")
        desk.record(decisions)
        return reply()

    @api.post("/withdraw")
    def withdraw() -> dict:
        for decision in _decisions():
            desk.withdraw(decision.subject)
        return reply()

    @api.post("/undo")
    def undo() -> dict:
        return reply(entries=list(map(to_json, desk.undo())))

    @api.route("/training", methods=["GET", "POST"])
    def train() -> dict:
        if request.method == "POST":
            training.start()
        return reply(**training.status())

    return api


def _decisions() -> list[Decision]:
    sent = request.get_json()
    try:
        entries = [from_json(entry) for entry in sent] if isinstance(sent, list) else []
    except ValueError as error:
        raise ConceptnerError(f"That is no answer: {error}.") from error
    if not (decisions := [entry for entry in entries if isinstance(entry, Decision)]):
        raise ConceptnerError("The request has no answer. Send a list of them.")
    return decisions
