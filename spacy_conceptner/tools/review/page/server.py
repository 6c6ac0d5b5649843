"""Serving the page on loopback, to the user's own tabs only.

The address holds a secret, which other sites and other users of the machine cannot know. A request
that another site starts, or that names another host, is refused even if it has the secret.
"""

import secrets
import socket
from pathlib import Path

from flask import Blueprint, Flask, Response, abort, request, send_from_directory
from werkzeug.serving import BaseWSGIServer, WSGIRequestHandler, make_server

from spacy_conceptner.errors import ConceptnerError

HOST = "127.0.0.1"
STATIC = Path(__file__).parent / "static"
HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Cache-Control": "no-store",
}
# Windows takes these from its registry, where they can be wrong.
_MEDIA_TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def open_server(api: Blueprint, port: int) -> tuple[BaseWSGIServer, str]:
    """A server that listens but does not serve yet, and the page's address. Port 0 is any."""
    secret = secrets.token_urlsafe(16)
    try:
        # Given a port, Werkzeug would end the process if that is taken.
        with socket.create_server((HOST, port)) as listening:
            app, port = _application(api, f"/{secret}"), listening.getsockname()[1]
            server = make_server(
                HOST, port, app, threaded=True, request_handler=_Quiet, fd=listening.fileno()
            )
    except (OSError, OverflowError) as error:
        raise ConceptnerError(
            f"Cannot listen on port {port}: {error}. Leave out --port to take any free one."
        ) from error
    return server, f"http://{HOST}:{port}/{secret}/"


def _application(api: Blueprint, root: str) -> Flask:
    app = Flask(__name__, static_folder=None)
    app.config["TRUSTED_HOSTS"] = [HOST, "localhost"]
    app.register_blueprint(api, url_prefix=f"{root}/api")

    @app.before_request
    def refuse_other_sites() -> None:
        own = request.host_url.rstrip("/")
        if request.headers.get("Origin", own) != own:
            abort(403)
        started_by = request.headers.get("Sec-Fetch-Site", "none")
        if request.blueprint and started_by not in ("none", "same-origin"):
            abort(403)
        if request.method == "POST" and not request.is_json:  # which no form can send
            abort(415)

    @app.after_request
    def guard(response: Response) -> Response:
        response.headers.update(HEADERS)
        return response

    @app.get(f"{root}/")
    @app.get(f"{root}/<name>")
    def static_file(name: str = "index.html") -> Response:
        return send_from_directory(STATIC, name, mimetype=_MEDIA_TYPES.get(Path(name).suffix))

    @app.errorhandler(404)
    def not_found(_: Exception) -> tuple[str, int]:
        return "Open the whole address that conceptner review printed.", 404

    return app


class _Quiet(WSGIRequestHandler):
    def log_request(self, code: int | str = "-", size: int | str = "-") -> None:
        pass
