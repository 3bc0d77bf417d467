"""Answers that do not pass through the package."""

import re
import subprocess
from pathlib import Path

import gleaner

CHECKOUT = Path(__file__).resolve().parents[2]
GENE = "examples/loci/gene1.fasta"


def command(*arguments):
    return subprocess.run([gleaner.executable(), *arguments], capture_output=True, text=True, check=True).stdout


def parse(fasta):
    records = (record.splitlines() for record in fasta.split(">")[1:])
    return {name: "".join(lines) for name, *lines in records}


def read(path):
    return parse(Path(path).read_text())


def blocks(page, language):
    """The fenced examples of one language in a page of the manual."""
    return re.findall(rf"^```{language}\n(.*?)^```", (CHECKOUT / page).read_text("utf-8"), re.MULTILINE | re.DOTALL)
