import bz2
import gzip
import lzma
import stat
import tarfile
import zipfile

import pytest
from helpers.documents import archive, tar, zstd

from spacy_conceptner import ConceptnerError, ConceptnerWarning
from spacy_conceptner.formats.texts import read_corpus

PACKERS = {"gz": gzip.compress, "bz2": bz2.compress, "xz": lzma.compress, "zst": zstd.compress}
TABLE = "id,text\n1,Köln\n".encode()


@pytest.mark.parametrize("suffix", PACKERS)
def test_each_compression_alone_around_a_tar_and_inside_one(tmp_path, read, suffix):
    pack = PACKERS[suffix]
    (tmp_path / f"a.csv.{suffix}").write_bytes(pack(TABLE[:9]) + pack(TABLE[9:]))
    members = {"./z/b.txt": b"B", f"c.csv.{suffix}": pack(TABLE)}
    (tmp_path / f"b.tar.{suffix}").write_bytes(pack(tar(members)))
    expected = [("1", "Köln"), (f"b.tar.{suffix}/z/b.txt:1", "B"), ("1", "Köln")]
    assert list(read_corpus([tmp_path])) == expected
    with pytest.raises(ConceptnerError, match=f"cut.{suffix}: .* the file is whole"):
        read(f"cut.{suffix}", pack(tar(members))[:-4])


@pytest.mark.parametrize("suffix", PACKERS)
def test_a_file_that_was_unpacked_and_kept_its_name(texts, suffix):
    assert texts(f"a.csv.{suffix}", TABLE) == ["Köln"]
    assert texts("a.zip", archive({f"a.csv.{suffix}": TABLE})) == ["Köln"]


def test_a_dump_with_a_long_window(texts):
    packer = zstd.ZstdCompressor(options={zstd.CompressionParameter.window_log: 31})
    assert texts("a.csv.zst", packer.compress(TABLE) + packer.flush()) == ["Köln"]


@pytest.mark.parametrize("name", ["a.docx", "a.xlsx", "a.zip.gz"])
def test_a_zip_that_points_before_its_start(read, name):
    data = archive({"word/document.xml": "<a/>"})[9:]
    data = b"PK\x03\x04" + data
    with pytest.raises(ConceptnerError, match=f"{name}: .*damaged"):
        read(name, gzip.compress(data))


def test_no_link_or_path_leads_out_of_an_archive(texts, tmp_path):
    outside = tmp_path / "outside.txt"
    outside.write_text("Outside")
    links = [tarfile.TarInfo("soft.txt"), tarfile.TarInfo("hard.txt")]
    for link, kind in zip(links, [tarfile.SYMTYPE, tarfile.LNKTYPE], strict=True):
        link.type, link.linkname = kind, str(outside)
    members = {"../up.txt": b"Up", str(outside): b"Inside", "in.zip": archive({"a.txt": "A"})}
    with pytest.warns(ConceptnerWarning, match="up.txt, .*in.zip, .*soft.txt, .*hard.txt"):
        assert texts("a.tar", tar(members, *links)) == ["Inside"]
    link = zipfile.ZipInfo("soft.txt")
    link.external_attr = stat.S_IFLNK << 16
    with pytest.warns(ConceptnerWarning, match="soft.txt"):
        assert texts("a.zip", archive({link: str(outside), "a.txt": "Inside"})) == ["Inside"]
    assert outside.read_text() == "Outside"


@pytest.mark.parametrize("rest", [b"b.txt", b"\1" * 512], ids=["cut", "damaged"])
def test_a_bad_header_is_not_taken_for_the_end(read, rest):
    with pytest.raises(ConceptnerError, match="a.tar: .* header"):
        read("a.tar", tar({"a.txt": b"A", "b.txt": b"B"})[:1024] + rest)
