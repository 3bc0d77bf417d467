import os
import sys
from pathlib import Path

import pytest
from support import GENE, command, parse, read

import gleaner

SMALL = {"a": "ACGTAC", "b": "ACGAAC", "c": "ACCAAC", "d": "ACCAAT"}


@pytest.mark.parametrize(
    ("name", "options", "flags"),
    [
        ("clean", {}, []),
        ("clean", {"protect": ["Hirta_gene1", "Alba_gene1"]}, ["--protect", "Hirta_gene1,Alba_gene1"]),
        ("mask", {"quiet": True, "frame": None, "force": False}, []),
        ("trim", {"method": "none", "max_gaps": 0}, ["--method", "none", "--max-gaps", "0"]),
    ],
)
def test_each_kind_of_input_gives_the_rows_of_the_command(name, options, flags):
    function = getattr(gleaner, name)
    expected = parse(command(name, GENE, *flags))

    assert function(read(GENE), **options).alignment == expected
    assert function(GENE, **options).alignment == expected
    assert function(Path(GENE), "out.fasta", **options).alignment == Path("out.fasta")
    assert read("out.fasta") == expected


@pytest.mark.parametrize("name", ["clean", "mask", "trim"])
def test_a_file_of_another_format_comes_back_as_rows(name):
    command("convert", GENE, "--out", "./-gene.nex")

    assert getattr(gleaner, name)("-gene.nex").alignment == parse(command(name, GENE))


@pytest.mark.parametrize("name", ["clean", "mask", "trim"])
def test_several_loci_go_to_a_folder(name):
    result = getattr(gleaner, name)([GENE, Path("examples/loci/gene2.fasta")], out="folder")

    assert sorted(file.name for file in result.alignment.glob("*.fasta")) == ["gene1.fasta", "gene2.fasta"]


def test_a_biopython_alignment_comes_back_as_one_with_its_descriptions():
    align_io = pytest.importorskip("Bio.AlignIO")
    before = align_io.read(GENE, "fasta")
    before[0].description = "a voucher"

    after = gleaner.clean(before).alignment

    assert type(after) is type(before)
    assert {record.id: str(record.seq) for record in after} == parse(command("clean", GENE))
    assert after[0].description == "a voucher"


def test_so_does_the_newer_kind_of_biopython_alignment():
    align = pytest.importorskip("Bio.Align")
    before = align.read(GENE, "fasta")

    after = gleaner.clean(before).alignment

    assert type(after) is type(before)
    assert {record.id: after[row] for row, record in enumerate(after.sequences)} == parse(command("clean", GENE))


def test_pandas_takes_the_tables_and_they_agree_with_the_rows():
    pandas = pytest.importorskip("pandas")
    result = gleaner.clean(GENE)
    ledger, masked, columns = (pandas.DataFrame(result.tables[name]) for name in ("ledger", "masked", "columns"))

    assert ledger["written"].sum() == sum(base not in "-N" for row in result.alignment.values() for base in row)
    assert ledger["masked"].sum() == masked["residues"].sum() > 0
    assert masked["score"].dtype == float
    assert {len(row) for row in result.alignment.values()} == {len(columns)}


def test_names_stay_as_they_came_in_rows_and_tables():
    names = ["007", "=SUM(A1)", 'Müller\t"x"', "'quoted, with spaces"]

    result = gleaner.clean(dict(zip(names, SMALL.values(), strict=True)))

    assert list(result.alignment) == [line["row"] for line in result.tables["ledger"]] == names


def test_a_table_may_be_kept_as_a_file_and_handed_back():
    first = gleaner.clean(GENE, stretches="masked.tsv")

    assert len(first.tables["masked"]) == len(Path("masked.tsv").read_text().splitlines()) - 1 > 0
    assert gleaner.clean(GENE, mask=Path("masked.tsv")).alignment == first.alignment


@pytest.mark.filterwarnings("ignore::gleaner.GleanerWarning")
@pytest.mark.parametrize("method", ["pics-ord", "inaase"])
def test_code_gives_each_row_its_states_under_its_own_name(method):
    region = {"a b": "ACGTAC", "b": "ACGGTTAC", "c": "ACTTTTAC", "d": "AC"}
    gleaner.code(region, "codes", method=method)

    coded = gleaner.code(region, method=method).alignment

    assert list(coded) == list(region)
    assert list(coded.values()) == list(parse(command("convert", "codes", "--to", "fasta")).values())


def test_run_writes_the_result_and_returns_its_tables():
    many = gleaner.run("examples/loci", "many", for_="iqtree")
    one = gleaner.run(read(GENE), "one", for_="iqtree")

    assert many.alignment == Path("many/alignments")
    assert {"gene1", "gene2"} <= {line["locus"] for line in many.tables["masked"]}
    assert not Path("many/raxml").exists()
    assert one.alignment == parse(command("clean", GENE))


def test_a_warning_is_issued_at_the_callers_line():
    with pytest.warns(gleaner.GleanerWarning, match="nothing is left") as issued:
        result = gleaner.clean({"a": "--", "b": "N-"})

    assert (result.alignment, issued[0].filename) == ({}, __file__)


@pytest.mark.parametrize(
    ("source", "options", "error", "message"),
    [
        ("absent.fasta", {}, gleaner.InputError, "^absent.fasta: no such file$"),
        ({"a": "AC-GT", "b": "AC"}, {}, gleaner.InputError, "'b'"),
        ({}, {}, gleaner.InputError, "empty"),
        ({"a\n>b": "ACGT"}, {}, gleaner.InputError, "one line"),
        ({"a": "AC\n>b\nGT"}, {}, gleaner.InputError, "no residue"),
        (SMALL, {"strictnes": 2}, gleaner.OptionError, "--strictness"),
        (SMALL, {"to": "nexus"}, gleaner.OptionError, "without out"),
        ("examples/loci", {}, gleaner.OptionError, "folder"),
        (42, {}, TypeError, "not int"),
    ],
)
def test_a_failure_is_an_exception_with_its_cause(source, options, error, message):
    with pytest.raises(error, match=message):
        gleaner.clean(source, **options)


def test_a_command_that_is_absent_or_dies_is_an_exception(monkeypatch):
    monkeypatch.setenv("GLEANER_EXECUTABLE", f"{os.curdir}/absent/gleaner")
    with pytest.raises(gleaner.GleanerError, match="cannot start"):
        gleaner.version()

    # Python finds no script named clean, and ends with a status and a message that are not Gleaner's.
    monkeypatch.setenv("GLEANER_EXECUTABLE", sys.executable)
    with pytest.raises(gleaner.GleanerError, match="ended with status 2"):
        gleaner.clean(SMALL)
