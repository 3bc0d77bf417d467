"""What a call gives back: the alignment, and the command's tables as plain records."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Generic, TypeVar

Record = dict[str, str | int | float | None]
"""One line of a table, by column. A list of them is what ``pandas.DataFrame`` takes."""

Kind = TypeVar("Kind")

# A name stays text even where it looks like a number.
_NAME_COLUMNS = frozenset({"locus", "row", "taxon", "sample", "header", "partner", "region", "file"})
_NUMBER = re.compile(r"-?\d+(\.\d+)?([eE][-+]?\d+)?")

# The command puts an apostrophe before text that a spreadsheet would run as a formula.
_GUARD = re.compile(r"\A'(?=['\"\s]*[=+\-@])")


class Tables(Mapping[str, list[Record]]):
    """Tables by name. Each is parsed when it is asked for, since some have millions of lines."""

    def __init__(self, sources: Mapping[str, bytes | Path]) -> None:
        self._sources = sources

    def __getitem__(self, name: str) -> list[Record]:
        source = self._sources[name]
        text = (source.read_bytes() if isinstance(source, Path) else source).decode()
        lines = csv.DictReader(io.StringIO(text, newline=""), delimiter="\t", restval="")
        return [{column: _value(column, cell) for column, cell in line.items()} for line in lines]

    def __iter__(self) -> Iterator[str]:
        return iter(self._sources)

    def __len__(self) -> int:
        return len(self._sources)

    def __repr__(self) -> str:
        return f"Tables({', '.join(self)})"


@dataclass(frozen=True)
class Result(Generic[Kind]):
    """The outcome of one call."""

    alignment: Kind = field(repr=False)
    """The rows that are left, in the kind that came in; or the path that was written."""

    tables: Mapping[str, list[Record]]
    """The command's tables, each a list of records."""

    messages: list[str]
    """All that the command said, a line each. Its warnings are also issued as GleanerWarning."""


def _value(column: str, cell: str) -> str | int | float | None:
    if not cell:
        return None
    number = None if column in _NAME_COLUMNS else _NUMBER.fullmatch(cell)
    if number is None:
        return _GUARD.sub("", cell)
    return float(cell) if number.lastindex else int(cell)
