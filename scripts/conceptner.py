"""The `conceptner` command for project.yml, whose quotes spaCy leaves in place on Windows."""

import sys

from spacy_conceptner.cli import main

if __name__ == "__main__":
    sys.argv[1:] = [argument.strip('"') for argument in sys.argv[1:]]
    main()
