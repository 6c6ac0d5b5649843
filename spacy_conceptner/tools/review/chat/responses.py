"""What the responses of chat servers mean. Servers depart from the protocol in several ways."""

from __future__ import annotations

import re
from contextlib import suppress
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:  # the openai library brings it
    from httpx2 import Response

KEY_VARIABLE = "CONCEPTNER_CHAT_KEY"
USAGE = ("prompt_tokens", "completion_tokens")

_FILTER = re.compile(
    r"content.?(filter|policy|management)|moderation|flagged|guardrail|invalid_prompt", re.I
)
_TOO_LONG = re.compile(r"context.?(length|size|window)", re.I)
_SCHEMA = re.compile(r"response_format|json_schema")


def correct_status(response: Response) -> None:
    """Give a response the status that it means, before the client decides whether to retry."""
    response.read()
    if response.status_code == 200 and isinstance(error := _error_within(response), dict):
        code = str(error.get("code"))
        response.status_code = int(code) if re.fullmatch(r"[45]\d\d", code) else 502
    if response.status_code == 429 and "insufficient_quota" in response.text:
        response.headers["x-should-retry"] = "false"
    if response.status_code >= 500 and _SCHEMA.search(response.text):
        response.status_code = 400


def _error_within(response: Response) -> Any:
    """OpenRouter sends the status 200 before the model has run, and any error in the body."""
    with suppress(ValueError, LookupError, TypeError, AttributeError):
        body = response.json()
        return body["choices"][0].get("error") if body.get("choices") else body.get("error")


def is_filtered(response: Response) -> bool:
    """Whether a content filter refused this one prompt."""
    return response.status_code in (400, 403) and bool(_FILTER.search(response.text))


def advice(response: Response) -> str:
    """What the user can do about an error."""
    status = response.status_code
    if status == 402 or "insufficient_quota" in response.text:
        return "The account has no credit or quota left. Add some."
    if status in (401, 403):
        return f"Put a valid key in the environment variable {KEY_VARIABLE}."
    if status in (408, 409, 429) or status >= 500:
        if wait := _printable(response.headers.get("retry-after", "")):
            return f"It asks you to wait (Retry-After: {wait}). Check your quota, or try later."
        return "Waiting did not help. Check your quota, or try later."
    if _TOO_LONG.search(response.text):
        return "Give the model a longer context, or shorten the types' descriptions."
    return "Check --chat and --chat-model."


def text_and_usage(response: Response) -> tuple[str, dict[str, int]]:
    """The text is empty if it was cut off, since an unfinished draft is no answer."""
    body = response.json()
    choice, usage = body["choices"][0], body.get("usage") or {}
    content = choice["message"].get("content")
    if isinstance(content, list):  # Mistral's reasoning models put their thoughts in other parts
        content = "".join(part["text"] for part in content if part.get("type") == "text")
    is_whole = choice.get("finish_reason") not in ("length", "model_length", "content_filter")
    counts = {key: usage[key] for key in USAGE if isinstance(usage.get(key), int)}
    return content if is_whole and isinstance(content, str) else "", counts


def quoted(response: Response, key: str) -> str:
    return _printable(response.text.replace(key, "[key]") if key else response.text)


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, " ".join(text.split())[:300]))
