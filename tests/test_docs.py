"""The examples of README.md and docs/ are run, each page in a folder of its own.

The folder starts with `texts/`, `seeds.yml`, `repository`, `model`, `gold.jsonl` and `gold.conll`.
In the order of the page:

- a `python` block is run;
- a `yaml` block must be valid seeds, and is saved if its first line is `# NAME.yml`;
- in a `sh` block, `conceptner` commands and the install of a wheel are run. Other commands must
  name scripts, make targets and workflows that exist.

After `<!-- not run: reason -->`, a block is only checked for its syntax and options. So is a
command that reads from `assets/`, whose seeds need a real corpus.
"""

import ast
import json
import re
import shlex
import shutil
from pathlib import Path

import pytest
import spacy
import typer.main
import yaml
from helpers import ROOT, toy
from helpers.commands import python
from helpers.in_process import run_here

from spacy_conceptner.cli import app
from spacy_conceptner.formats.seeds.reading import read_seeds

PAGES = [ROOT / "README.md", ROOT / "CONTRIBUTING.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^(<!-- not run\b.*\n+)?```(\w*)\n((?s:.*?))^```$", re.MULTILINE)
COMMAND = re.compile(r"(?:\S*/)?(?:conceptner|python3? -m spacy_conceptner) (.*)")
# The toy corpus again with other nouns, so that the pages' new types have names to find.
NEW_NOUNS = {"company": "club", "firm": "team", "city": "ship", "town": "vessel"}


@pytest.fixture(scope="module")
def start(tmp_path_factory, order_model):
    folder = tmp_path_factory.mktemp("docs")
    (folder / "texts").mkdir()
    more = [re.sub(r"\w+", lambda m: NEW_NOUNS.get(m[0], m[0]), t) for t in toy.texts(60, seed=1)]
    lines = (json.dumps({"text": text}) + "\n" for text in toy.texts(100) + more)
    (folder / "texts/texts.jsonl").write_text("".join(lines), "utf-8")
    (folder / "seeds.yml").write_text(yaml.safe_dump(toy.SEEDS), "utf-8")
    (folder / "gold.conll").write_text("Ann B-PER\nleft O\nRome B-LOC\n", "utf-8")
    (folder / "gold.jsonl").write_text('{"text": "Ann left.", "spans": [[0, 3, "PER"]]}', "utf-8")
    shutil.copytree(order_model, folder / "model")
    run_here("ingest", folder / "texts", "--parser=none", "--output", folder / "repository")
    return folder


@pytest.mark.filterwarnings("ignore::spacy_conceptner.ConceptnerWarning")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run(page, start, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(start, tmp_path / "page"))
    monkeypatch.setattr(spacy.util, "get_installed_models", list)  # no parser, which is quicker
    names = {"__name__": "__main__"}
    for not_run, language, code in BLOCK.findall(page.read_text("utf-8")):
        if language == "python":
            ast.parse(code) if not_run else exec(code, names)
        elif language == "yaml" and not not_run:
            named = re.match(r"# (\S+\.yml)\n", code)
            path = Path(named[1] if named else "example.yml")
            path.write_text(code, "utf-8")
            assert read_seeds(path)
        elif language in ("sh", "bash", "shell"):
            for line in code.replace("\\\n", " ").splitlines():
                for part in re.sub(r"(^|\s)#.*", "", line).split("&&"):
                    check_command(part.strip())
                    if not (not_run or " assets/" in part):
                        run_command(part.strip(), monkeypatch)


def check_command(line):
    if ours := COMMAND.fullmatch(line):
        name, *arguments = shlex.split(ours[1])
        typer.main.get_command(app).commands[name].make_context(name, arguments)
    for path in re.findall(r"(?<!\S)((?:benchmarks|scripts|configs|assets/seeds)/[\w./]+)", line):
        assert (ROOT / path).exists(), line
    if target := re.match(r"make (\w+)", line):
        assert f"\n{target[1]}:" in (ROOT / "Makefile").read_text("utf-8"), line
    if step := re.search(r"spacy project run (\S+)", line):
        project = yaml.safe_load((ROOT / "project.yml").read_bytes())
        assert step[1] in [*project["workflows"], *(c["name"] for c in project["commands"])], line


def run_command(line, monkeypatch):
    if ours := COMMAND.fullmatch(line):
        printed = run_here(*shlex.split(ours[1]))
        assert not printed.startswith("Error: "), f"{line}\n{printed}"
    elif wheel := re.fullmatch(r"pip install (\S+\.whl)(?: (\S+\.whl))?", line):
        (path,) = Path().glob(wheel[1])
        assert not wheel[2] or list(Path().glob(wheel[2])), line  # this package's own wheel
        python("-m", "pip", "install", "--no-deps", "--no-index", "--target", "site", path)
        monkeypatch.syspath_prepend(Path("site").resolve())


def prose(page):
    return BLOCK.sub("", page.read_text("utf-8"))


def anchors(page):
    """The ids that GitHub gives to the page's headings."""
    headings = re.findall(r"^#+ (.+)", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def broken_links(page):
    for link in re.findall(r'(?:\]\(|<img src=")([^)":]+)[)"]', prose(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / (path or page.name)
        if not target.exists() or (anchor and anchor not in anchors(target)):
            yield link


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    assert list(broken_links(page)) == []


def test_a_link_to_a_missing_file_or_heading_is_found(tmp_path):
    (tmp_path / "other.md").write_text("## The `ner`, again\n```sh\n# comment\n```\n", "utf-8")
    good = ["other.md", "other.md#the-ner-again", "#top", "https://example.org/#x"]
    bad = ["gone.md", "other.md#top", "other.md#comment", "#the-ner-again"]
    page = tmp_path / "page.md"
    page.write_text("# Top\n" + " ".join(f"[a]({link})" for link in good + bad), "utf-8")
    assert list(broken_links(page)) == bad


def test_the_readme_links_to_every_page():
    readme = prose(ROOT / "README.md")
    assert [p.name for p in PAGES[1:] if f"({p.relative_to(ROOT).as_posix()})" not in readme] == []
