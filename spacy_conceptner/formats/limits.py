"""Bounds, far above real use, that turn a runaway file into a quick refusal."""

MAX_RECORD = 50_000_000  # characters in a document, a line or a row
MAX_TOKEN = 5_000  # characters with no space; spaCy's tokenizer takes quadratic time on these
MAX_EXPANSION = 200  # unpacked size over packed size; text comes to about 3
FREE_EXPANSION = 100_000_000  # bytes that any archive may unpack to
MAX_TITLE_LINES = 20  # lines above a table's header
MAX_NESTING = 1_000  # elements of HTML or XML, one inside the other
MAX_TAG = 10_000_000  # characters in one tag or comment of XML
MAX_ENTITY = 200  # characters that an entity of XML stands for
MAX_TAR_HEADER = 65_536  # bytes of a member's extended header, which takes quadratic time to parse
MAX_FILE = 500_000_000  # bytes of a file that is read whole, pictures and attachments included

# What a converter may use on one file: a fixed part, and one that grows with the file's size.
CONVERTER_SECONDS, SECONDS_PER_MB = 20, 20
CONVERTER_BYTES, BYTES_PER_BYTE = 1_000_000_000, 50
