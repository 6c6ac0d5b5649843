"""Training's time and memory for docs/speed.md. `tagging_speed.py` measures tagging.

python benchmarks/speed.py --training CORPUS --ingest CORPUS --large RAW...

Each of the three options adds its tables, and can be given alone.
"""

import argparse
from pathlib import Path

import scale
import training_speed


def arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--training", type=Path, metavar="CORPUS", help="time training without a parser")
    add("--earlier", type=Path, metavar="RELEASE", help="a folder with a release to time it beside")
    add("--ingest", type=Path, metavar="CORPUS", help="also time parsing, with one worker and two")
    add("--large", type=Path, nargs="+", metavar="RAW", help="texts to make a large corpus from")
    add("--millions", type=float, nargs="+", default=[88], help="the large corpus's words")
    add("--runs", type=int, default=3, help="of all but the large corpus")
    args = parser.parse_args()
    if not (args.training or args.ingest or args.large):
        parser.error("give --training, --ingest or --large")
    return args


if __name__ == "__main__":
    args = arguments()
    if args.training:
        training_speed.print_training(args.training, args.earlier, args.runs)
    if args.ingest:
        training_speed.print_ingest(args.ingest, args.runs)
    if args.large:
        scale.print_sizes(args.large, args.millions)
