import pytest

from spacy_conceptner.formats.records import ReadOptions
from spacy_conceptner.formats.texts import read_texts


@pytest.fixture(scope="module")
def read(tmp_path_factory):
    """Write a file, and read it as a corpus."""
    folder = tmp_path_factory.mktemp("corpus")

    def read(name, data, **options):
        (folder / name).write_bytes(data.encode() if isinstance(data, str) else data)
        return list(read_texts(folder / name, ReadOptions(**options)))

    return read


@pytest.fixture(scope="module")
def texts(read):
    return lambda *arguments, **options: [text for _, text in read(*arguments, **options)]
