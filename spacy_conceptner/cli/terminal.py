"""Printing text that comes from a corpus."""


def show(text: str) -> None:
    """Scraped text can hold terminal escapes, which are dropped."""
    print("\n".join("".join(filter(str.isprintable, line)) for line in text.split("\n")))
