"""Talking to a server with the OpenAI chat protocol."""

import os
import re
import sys
from collections import Counter
from concurrent.futures import CancelledError
from threading import Lock
from typing import Any
from urllib.parse import parse_qsl, urlsplit

import openai
from tqdm import tqdm

from spacy_conceptner.errors import ConceptnerError, loading
from .responses import (
    KEY_VARIABLE,
    advice,
    correct_status,
    is_filtered,
    quoted,
    text_and_usage,
)

ENDPOINT = "/chat/completions"
# A local server may first have to load its model, and may answer the open requests in turn.
TIMEOUT = openai.Timeout(600, connect=10)
# Without a Retry-After, the waits grow to 8 seconds. These outlast a limit by the minute.
RETRIES = 15
CONNECTION_RETRIES = 2
_LOOPBACK = re.compile(r"localhost|127(\.\d+){3}|::1")
_RESUME = "The answers so far are saved, and the same command goes on from there."


class ChatClient:
    """Several threads may use one client."""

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
        self.model, self.server = model, parts.netloc.rpartition("@")[2]
        self.tokens: Counter[str] = Counter()  # as the server counts them
        self.filtered = 0  # prompts that a content filter refused
        self._lock, self._takes_schema = Lock(), True
        self._key = os.environ.get(KEY_VARIABLE, "").strip()
        if not (self._key.isascii() and self._key.isprintable()):
            raise ConceptnerError(f"{KEY_VARIABLE} has a character that no key has. Set it anew.")
        path = parts.path.rstrip("/").removesuffix(ENDPOINT) or "/v1"
        with loading(f"a client for {self.server}", "Check --chat and your proxy settings."):
            self._api = openai.OpenAI(
                base_url=parts._replace(path=path, query="", fragment="").geturl(),
                default_query=dict(parse_qsl(parts.query)),
                api_key="unused",
                timeout=TIMEOUT,
                max_retries=RETRIES,
                on_retry=self._before_retry,
                http_client=openai.DefaultHttpxClient(
                    # A redirect or a proxy would send the text to a server that was not named.
                    follow_redirects=False,
                    trust_env=not _LOOPBACK.fullmatch(parts.hostname or ""),
                    event_hooks={"response": [correct_status]},
                ),
            )
        # The library adds headers from OPENAI_* variables, which are meant for another server.
        self._headers: dict[str, Any] = dict.fromkeys(
            map(str.lower, self._api.default_headers), openai.omit
        ) | {
            "accept": "application/json",
            "content-type": "application/json",
            "user-agent": self._api.user_agent,
            "authorization": f"Bearer {self._key}" if self._key else openai.omit,
        }

    def close(self) -> None:
        self._api.close()

    def reply(self, task: str, data: str, schema: dict[str, Any]) -> str:
        """The model's text, which follows the JSON `schema` if the server can enforce one.

        It is empty if the reply was cut off, or if a filter refused the prompt.
        """
        structured = self._takes_schema
        try:
            response = self._post(task, data, schema if structured else None)
        except openai.APIStatusError as error:
            if is_filtered(error.response):
                with self._lock:
                    self.filtered += 1
                return ""
            # Servers refuse an unknown parameter in many ways, so the test is to leave it out.
            if structured and error.status_code in (400, 422):
                self._takes_schema = False
                return self.reply(task, data, schema)
            raise ConceptnerError(
                f"{self.server} replied {error.status_code}: {quoted(error.response, self._key)}. "
                f"{advice(error.response)} {_RESUME}"
            ) from None
        except (openai.APIConnectionError, CancelledError) as error:
            raise ConceptnerError(
                f"No reply came from {self.server} ({error}). Check that the server runs, and its "
                f"address. {_RESUME}"
            ) from None
        try:
            text, usage = text_and_usage(response)
        except (ValueError, LookupError, TypeError, AttributeError):
            raise ConceptnerError(
                f"{self.server} does not reply in the OpenAI chat protocol: "
                f"{quoted(response, self._key)}. Give --chat the address that ends in /v1."
            ) from None
        with self._lock:
            self.tokens.update(usage)
        return text

    def _post(self, task: str, data: str, schema: dict[str, Any] | None) -> Any:
        form: Any = {
            "type": "json_schema",
            "json_schema": {"name": "answer", "strict": True, "schema": schema},
        }
        return self._api.chat.completions.with_raw_response.create(
            model=self.model,
            messages=[{"role": "system", "content": task}, {"role": "user", "content": data}],
            response_format=form if schema else openai.omit,
            extra_headers=self._headers,
        ).http_response

    def _before_retry(self, event: openai.RetryEvent) -> None:
        """Say why nothing moves. The library ignores any error from here but a cancellation."""
        if self._api.is_closed() or (event.reason != "http" and event.attempt > CONNECTION_RETRIES):
            raise CancelledError(f"{event.reason} error")
        if event.reason == "http" and event.planned_delay >= 2:
            wait = f"The next try is in {event.planned_delay:.0f} seconds."
            tqdm.write(f"{self.server} replied {event.status_code}. {wait}", sys.stderr)
