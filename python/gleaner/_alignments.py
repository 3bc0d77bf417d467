"""Carries an alignment that is in memory to the command and back. Biopython is needed only by those who pass it."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any

from gleaner._process import InputError

StrPath = str | os.PathLike[str]


def paths_of(source: object) -> list[str] | None:
    """The files or folders that a source names, or None where it is an alignment in memory."""
    items = source if isinstance(source, list | tuple) else [source]
    if not all(isinstance(item, str | os.PathLike) for item in items):
        return None
    # The command would take a name that begins with a hyphen for an option, or for standard input.
    return [f"./{path}" if path.startswith("-") else path for path in map(os.fsdecode, items)]


def rows_of(source: Any) -> list[tuple[str, str]]:
    """The name and the sequence of each row."""
    if isinstance(source, Mapping):
        return [(name, str(getattr(row, "seq", row))) for name, row in source.items()]
    if _is_biopython(source, "MultipleSeqAlignment"):
        return [(record.id, str(record.seq)) for record in source]
    if _is_biopython(source, "Alignment") and all(hasattr(record, "id") for record in source.sequences):
        return [(record.id, source[row]) for row, record in enumerate(source.sequences)]
    raise TypeError(
        "expected a path, a dict of names and sequences, or a Biopython alignment with named rows, "
        f"not {type(source).__name__}"
    )


def to_fasta(rows: Sequence[tuple[str, str]]) -> bytes:
    """Refuses what FASTA would bring back as other rows, or under other names."""
    for name, sequence in rows:
        if not isinstance(name, str) or name != name.strip() or len(name.splitlines()) != 1:
            raise InputError(f"the name {name!r} must be one line of text, with no space at either end")
        if ">" in sequence or ";" in sequence:
            raise InputError(f"the sequence of {name!r} holds > or ;, which is no residue")
    return "".join(f">{name}\n{sequence}\n" for name, sequence in rows).encode()


def from_fasta(text: str) -> dict[str, str]:
    """Reads the command's own FASTA, in which each row takes one line."""
    lines = text.split("\n")
    return {header[1:]: sequence for header, sequence in zip(lines[::2], lines[1::2], strict=False)}


def like(source: Any, rows: dict[str, str]) -> Any:
    """The rows as the kind of Biopython alignment that came in, or else as they are."""
    if _is_biopython(source, "MultipleSeqAlignment"):
        return _to_biopython(source, rows)
    if _is_biopython(source, "Alignment"):
        return _to_biopython(source.sequences, rows).alignment if rows else type(source)([])
    return rows


def _is_biopython(source: object, kind: str) -> bool:
    return any(base.__name__ == kind and base.__module__.startswith("Bio.") for base in type(source).__mro__)


def _to_biopython(records: Any, rows: dict[str, str]) -> Any:
    from Bio.Align import MultipleSeqAlignment
    from Bio.Seq import Seq
    from Bio.SeqRecord import SeqRecord

    earlier = {record.id: record for record in records}

    # Features and the annotations of letters stay behind, since the columns have moved.
    def record_of(name: str, sequence: str) -> SeqRecord:
        if name not in earlier:
            return SeqRecord(Seq(sequence), name, description="")
        old = earlier[name]
        return SeqRecord(Seq(sequence), name, old.name, old.description, [*old.dbxrefs], None, {**old.annotations})

    return MultipleSeqAlignment([record_of(name, sequence) for name, sequence in rows.items()])
