"""A warning for an option that is given twice and keeps only its last value."""

from collections import Counter
from typing import Any

from typer.core import TyperCommand, TyperOption

from spacy_conceptner.errors import warn


class WarnsOfRepeats(TyperCommand):
    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        _, _, order = self.make_parser(ctx).parse_args(list(args))
        for option, times in Counter(order).items():
            if (
                times > 1
                and isinstance(option, TyperOption)
                and not (option.multiple or option.is_flag)
            ):
                warn(
                    f"{option.opts[0]} is given {times} times, and only the last counts. Give it "
                    "once, with commas if it takes several values."
                )
        return super().parse_args(ctx, args)
