"""Bounds, far above real use, that turn a runaway file into a quick refusal."""

MAX_RECORD = 50_000_000  # characters in a document, a line or a row
MAX_TOKEN = 5_000  # characters with no space; spaCy's tokenizer takes quadratic time on these
MAX_EXPANSION = 200  # unpacked size over packed size; text comes to about 3
FREE_EXPANSION = 100_000_000  # bytes that any archive may unpack to
MAX_TITLE_LINES = 20  # lines above a table's header
