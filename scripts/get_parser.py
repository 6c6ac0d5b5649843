"""Try once, briefly, to install spaCy's English parser. Training works without it."""

import subprocess
import sys

from spacy_conceptner.corpus.repository.parsers import AUTO, NONE, choose_parser

PARSER = "en_core_web_sm"
SECONDS = 45

if __name__ == "__main__" and choose_parser(AUTO, "en") == NONE:
    command = [sys.executable, "-m", "spacy", "download", PARSER]
    try:
        subprocess.run(command, capture_output=True, timeout=SECONDS, check=True)
        print(f"Installed the parser {PARSER}.")
    except subprocess.SubprocessError:
        print(
            f"The parser {PARSER} is out of reach, so relations will come from word order. To add "
            f"it later: {' '.join(command)}"
        )
