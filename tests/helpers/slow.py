"""Which tests `make check` leaves out, beside those that are marked `slow` themselves."""

import pytest

# A test that calls one of these starts a new Python, which takes seconds.
STARTS_PYTHON = {"python", "conceptner", "subprocess", "Popen"}
# Folders, files and tests, by the start of their ids.
SLOW = (
    "tests/corpus/parallel/",
    "tests/test_docs.py::test_the_examples_run",
    "tests/test_project.py",
    "tests/api/test_api.py::test_from_texts_to_a_wheel",
    "tests/tools/test_report.py",
    "tests/learners/methods/concept/test_encoder.py",
    "tests/corpus/pretrained/",
    "tests/tools/review/test_page.py",
    "tests/formats/test_limits.py",
    "tests/corpus/repository/test_interruptions.py",
)


def pytest_collection_modifyitems(items):
    for item in items:
        if item.nodeid.startswith(SLOW) or STARTS_PYTHON & set(item.function.__code__.co_names):
            item.add_marker(pytest.mark.slow)
