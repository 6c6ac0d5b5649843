"""The option `--teacher-bits`, which runs the teacher as another machine would.

A CPU gives its weights eight bits, or seven if it lacks VNNI. A GPU keeps the 32 of floats.
"""

import pytest

FLOATS = 32


def pytest_addoption(parser):
    parser.addoption(
        "--teacher-bits",
        type=int,
        choices=[7, 8, FLOATS],
        help="The bits of the teacher's weights. The default is what this processor uses.",
    )


def set_bits(bits, set_attribute=setattr):
    """Have this process load its teachers with so many bits. None changes nothing."""
    from spacy_conceptner.corpus.pretrained import eight_bits

    if bits == FLOATS:
        set_attribute(eight_bits, "to_eight_bits", lambda *_: None)
    elif bits == 7:
        set_attribute(eight_bits, "_largest_weight", lambda: 63)
    elif bits == 8 and eight_bits._largest_weight() != 127:
        pytest.exit("Sums of eight-bit weights overflow on this processor.", returncode=4)


@pytest.fixture(scope="session", autouse=True)
def teacher_bits(pytestconfig):
    """The bits that were asked for, or None. A test passes them on to its own processes."""
    if bits := pytestconfig.getoption("--teacher-bits"):
        set_bits(bits)
    return bits
