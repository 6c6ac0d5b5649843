"""Run every command, method and extra once on the tests' toy corpus, in a temporary folder.

`make lowest` runs this beside the lowest versions that pyproject.toml allows.
"""

import json
import re
import runpy
import subprocess
import sys
import tempfile
from pathlib import Path

import requests
import spacy
from distributed import LocalCluster

TOY = runpy.run_path(str(Path(__file__).parents[1] / "tests/helpers/toy.py"))
EXAMPLES = "Ann Lee, a lawyer, owns a plant in Oslo. Bo Ek, a lawyer, owns a plant in Bari."
NAMES = {"PER": {"names": ["Ann Lee"]}, "LOC": {"names": ["Oslo"]}}
COMMANDS = """
    --help
    ingest toy.jsonl --parser none --output repository
    train repository --seeds seeds.json --output model --save-seeds found.yml
    train repository --seeds seeds.json --output niu --method niu --workers 1
    train examples.txt --seeds names.json --output dl --method dl-cotrain --workers 1
    train examples.txt --seeds names.json --output coboost --method coboost --workers 1
    train examples.txt --seeds names.json --output em --method em --workers 1
    train examples.txt --seeds names.json --output tries --method tries --workers 1
    tag model toy.jsonl --output tagged.jsonl
    evaluate model tagged.jsonl
    explain model Whithby
    search repository Possess(mayor)
    suggest repository --model model --output better.yml --workers 1
    report model repository --gold tagged.jsonl --output report.html --workers 1
    export model repository --output labelled.spacy
    export model --output rules.csv
    export model repository --merge-variants --output names.xlsx
    review model repository --answers sentences.jsonl --tagger niu --limit 3
    package model --output packages
    train repository --seeds seeds.json --output taught --encoder Xenova/all-MiniLM-L6-v2
    train repository --seeds seeds.json --output clustered --scheduler {scheduler}
"""


def run(command: str, folder: Path) -> None:
    print(f"conceptner {command}", flush=True)
    arguments = [sys.executable, "-m", "spacy_conceptner", *command.split()]
    done = subprocess.run(arguments, cwd=folder, capture_output=True, encoding="utf-8")
    if done.returncode:
        sys.exit(done.stdout + done.stderr)


def review(folder: Path) -> None:
    """Answer one question through the page's server."""
    command = "review model repository --answers answers.jsonl --no-browser"
    print(f"conceptner {command}", flush=True)
    arguments = [sys.executable, "-m", "spacy_conceptner", *command.split()]
    with subprocess.Popen(arguments, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            address = re.search(r"http\S+", process.stdout.readline())[0]
            session = requests.Session()
            session.trust_env = False
            session.get(address).raise_for_status()
            shown = session.get(f"{address}api/question").json()
            answer = [{"name": shown["question"]["name"], "label": None}]
            seen = {"tab": "a", "version": shown["version"]}
            session.post(f"{address}api/record", params=seen, json=answer).raise_for_status()
        finally:
            process.terminate()
    run("train repository --seeds seeds.json --output reviewed --answers answers.jsonl", folder)


def main(folder: Path) -> None:
    spacy.blank("de")  # any pipeline loads this package's entry points
    files = {
        "toy.jsonl": "\n".join(json.dumps({"text": text}) for text in TOY["texts"]()),
        "seeds.json": json.dumps(TOY["SEEDS"]),
        "examples.txt": EXAMPLES,
        "names.json": json.dumps(NAMES),
    }
    for name, text in files.items():
        (folder / name).write_text(text, "utf-8")
    with LocalCluster(n_workers=1, host="127.0.0.1", dashboard_address=None) as cluster:
        for command in COMMANDS.format(scheduler=cluster.scheduler_address).strip().splitlines():
            run(command.strip(), folder)
    review(folder)
    for model in ("model", "niu", "taught", "clustered"):
        found = TOY["entities"](spacy.load(folder / model)(TOY["UNSEEN"]))
        if found != TOY["UNSEEN_NAMES"]:
            sys.exit(f"{model} found {found}, not {TOY['UNSEEN_NAMES']}.")
    print("Every command ran.")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
