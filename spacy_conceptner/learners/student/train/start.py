"""The student from which training starts.

For the default English teacher it is pretrained on general text, and ships with the package.
`scripts/bundle_model.py` rebuilds it. For any other teacher it has random weights.
"""

import gzip
from pathlib import Path

import numpy as np
import srsly

from spacy_conceptner.corpus.pretrained.teacher import DEFAULT_MODEL, Teacher, digest
from spacy_conceptner.errors import loading
from spacy_conceptner.formats.files import new_file
from ...network.train.fitting import new_network
from ..pieces import WIDTH, WordPieces
from ..student import Student
from .vectors import word_pieces

FILE = Path(__file__).parents[3] / "data" / "student.msgpack.gz"
# A wider network gains less than a point, and tags a fifth slower.
WORD_LAYER_SIZES, CONVOLUTIONS = (192, 64), 3


def first_student(teacher: Teacher, words: list[str]) -> Student:
    """`words` are the corpus's. A multilingual teacher's pieces in other scripts are left out.

    The repository keeps the result, so that training again does not load the teacher.
    """
    if teacher.source.name == DEFAULT_MODEL[0]:
        return read_student(FILE)
    written = "".join(set(words))
    letters = {*written, *written.lower(), *written.upper()}
    file = teacher.folder / f"student-{digest(sorted(letters))}.msgpack.gz"
    if not file.exists():
        write_student(untrained(word_pieces(teacher.source, letters)), file)
    with loading(str(file), "Delete it, and train again."):
        return read_student(file)


def read_student(file: Path) -> Student:
    return Student.from_dict(srsly.msgpack_loads(gzip.decompress(file.read_bytes())))


def write_student(student: Student, file: Path) -> None:
    with new_file(file) as draft:
        draft.write_bytes(gzip.compress(srsly.msgpack_dumps(student.to_dict()), 4, mtime=0))


def untrained(pieces: WordPieces) -> Student:
    random = np.random.default_rng(0)
    return Student(pieces, new_network(WIDTH, 0, random, WORD_LAYER_SIZES, CONVOLUTIONS))
