"""Caching a result for each word or name."""

from collections.abc import Callable, Iterable
from typing import TypeVar

Key = TypeVar("Key")
Value = TypeVar("Value")

MAX_CACHED = 150_000


class Memo(dict[Key, Value]):
    """`memo[key]` is `function(key)`. Over all words of a text this is quicker than `lru_cache`."""

    def __init__(self, function: Callable[[Key], Value]) -> None:
        self.function = function

    def __missing__(self, key: Key) -> Value:
        if len(self) >= MAX_CACHED:
            self.clear()
        value = self[key] = self.function(key)
        return value

    def of(self, keys: Iterable[Key]) -> list[Value]:
        return list(map(self.__getitem__, keys))
