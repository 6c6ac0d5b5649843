"""Talking to a server with the OpenAI chat protocol."""

import os
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter, Retry

from spacy_conceptner.errors import ConceptnerError

KEY_VARIABLE = "CONCEPTNER_CHAT_KEY"
ENDPOINT = "/chat/completions"
# Seconds to connect, and to reply. A local server may first have to load its model.
TIMEOUT = (10, 600)
# Without a Retry-After, the waits double from 2 seconds to 2 minutes: 6 minutes in all.
RETRY = Retry(
    total=9,
    connect=1,
    read=2,
    other=0,
    status_forcelist=(408, 429, 500, 502, 503, 504, 529),
    allowed_methods=None,
    backoff_factor=1,
    raise_on_status=False,
)
_LOOPBACK = ("localhost", "127.0.0.1", "::1")
_RESUME = "The answers so far are saved, and the same command goes on from there."


class ChatClient:
    def __init__(self, url: str, model: str) -> None:
        """`url` is the base that ends in /v1, or the server alone, or the whole endpoint."""
        try:
            parts = urlsplit(url)
            valid = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            valid = False
        if not valid:
            raise ConceptnerError(
                f"--chat is '{url}'. Give a server's address, such as http://localhost:11434/v1."
            )
        path = (parts.path.rstrip("/").removesuffix(ENDPOINT) or "/v1") + ENDPOINT
        self.url, self.model = parts._replace(path=path).geturl(), model
        self.server = parts.netloc.rpartition("@")[2]
        self._key = os.environ.get(KEY_VARIABLE, "").strip()
        if not (self._key.isascii() and self._key.isprintable()):
            raise ConceptnerError(f"{KEY_VARIABLE} has a character that no key has. Set it anew.")
        self.session = requests.Session()
        self.session.mount(f"{parts.scheme}://", HTTPAdapter(max_retries=RETRY))
        # Text for a server on this machine does not go through a proxy.
        self.session.trust_env = parts.hostname not in _LOOPBACK
        if self._key:
            self.session.headers["Authorization"] = f"Bearer {self._key}"

    def reply(self, messages: list[dict[str, str]]) -> str:
        body = {"model": self.model, "messages": messages}
        try:
            # A redirect would send the text to a server that the user did not name.
            response = self.session.post(
                self.url, json=body, timeout=TIMEOUT, allow_redirects=False
            )
        except requests.RequestException as error:
            raise ConceptnerError(
                f"No reply came from {self.server} ({type(error).__name__}). Check that the server "
                f"runs, and its address. {_RESUME}"
            ) from error
        if response.status_code != 200:
            raise self._refusal(response)
        try:
            content = response.json()["choices"][0]["message"].get("content")
        except (ValueError, LookupError, TypeError, AttributeError) as error:
            raise ConceptnerError(
                f"{self.server} does not reply in the OpenAI chat protocol: "
                f"{self._quote(response)}. Give --chat the address that ends in /v1."
            ) from error
        return content if isinstance(content, str) else ""

    def _refusal(self, response: requests.Response) -> ConceptnerError:
        status = response.status_code
        if status in (401, 403):
            fix = f"Put a valid key in the environment variable {KEY_VARIABLE}."
        elif status in RETRY.status_forcelist:
            fix = "Waiting did not help. Check your quota, or try later."
        else:
            fix = "Check --chat and --chat-model."
        return ConceptnerError(
            f"{self.server} replied {status}: {self._quote(response)}. {fix} {_RESUME}"
        )

    def _quote(self, response: requests.Response) -> str:
        text = response.text.replace(self._key, "[key]") if self._key else response.text
        return "".join(filter(str.isprintable, " ".join(text.split())[:300]))
