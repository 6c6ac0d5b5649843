"""The text of a PowerPoint presentation: each slide in its order, and then its speaker's notes."""

from contextlib import closing

from ..records import Unreadable
from ..source import Source
from .ooxml import PartReader, ReadPart
from .package import Package, open_package
from .paragraphs import Paragraphs

HIDDEN_SLIDES = "hidden slides were not read. Show them, and save it again."


def pptx_text(source: Source, read_part: ReadPart | None) -> str:
    paragraphs = Paragraphs()
    with open_package(source, "PPTX") as package:
        for slide in _slides(package):
            if _is_hidden(package, slide):
                source.omit(HIDDEN_SLIDES)
                continue
            PartReader(package, slide, paragraphs, read_part=read_part).read()
            if (notes := package.related(slide, "notesSlide")) in package:
                PartReader(package, notes, paragraphs).read()
    return paragraphs.text()


def _slides(package: Package) -> list[str]:
    main = package.related("", "officeDocument", "ppt/presentation.xml")
    relations = package.relations(main)
    ids = [attributes.get("id", "") for _, attributes in package.elements(main, "sldId")]
    # Sections list the slides again, by numbers that are no relations.
    slides = dict.fromkeys(relations[each].part for each in ids if each in relations)
    if not slides:
        raise Unreadable("it has no slides, or is not a whole PPTX file. Save it again.")
    return list(slides)


def _is_hidden(package: Package, slide: str) -> bool:
    with closing(package.events(slide)) as events:
        return next(events).attributes.get("show") in ("0", "false")
