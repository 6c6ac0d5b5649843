"""Every table of docs/speed.md. Ratios are the median and range of several runs.

python benchmarks/speed.py --tagging TEXTS MODEL MANY_TYPES --training CORPUS EARLIER --large RAW...

Each of the three options adds its tables, and can be given alone.
"""

import argparse
from pathlib import Path

import scale
import tagging_speed
import training_speed


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add(
        "--tagging",
        type=Path,
        nargs=3,
        metavar=("TEXTS", "MODEL", "MANY_TYPES"),
        help="unseen articles, the default model trained with --parser none, and one of many types",
    )
    add("--parsed", type=Path, help="the default model with a parser, to time `concept_rules`")
    add("--articles", type=int, default=100, help="timed in each run of tagging")
    add(
        "--training",
        type=Path,
        nargs=2,
        metavar=("CORPUS", "EARLIER"),
        help="a corpus, and a checkout of the release to compare with",
    )
    add("--ingest", type=Path, metavar="CORPUS", help="also time parsing, with one worker and two")
    add("--large", type=Path, nargs="+", metavar="RAW", help="texts to make a large corpus from")
    add("--millions", type=float, nargs="+", default=[88], help="the large corpus's words")
    add("--runs", type=int, default=3, help="of all but the large corpus")
    args = parser.parse_args()
    if not (args.tagging or args.training or args.ingest or args.large):
        parser.error("give --tagging, --training, --ingest or --large")
    return args


if __name__ == "__main__":
    args = arguments()
    if args.tagging:
        models = tagging_speed.Models(*args.tagging[1:], args.parsed)
        tagging_speed.print_tables(args.tagging[0], models, args.articles, args.runs)
    if args.training:
        training_speed.print_training(*args.training, args.runs)
    if args.ingest:
        training_speed.print_ingest(args.ingest, args.runs)
    if args.large:
        scale.print_sizes(args.large, args.millions)
