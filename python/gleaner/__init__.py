"""Cleans multiple sequence alignments for tree building.

Each function calls the command of the same name, and takes its options as keywords: ``min_taxa=4`` is
``--min-taxa 4``, ``force=True`` is ``--force``, and ``outgroup=["a", "b"]`` is ``--outgroup a,b``.

>>> import gleaner
>>> result = gleaner.clean("gene.fasta")  # doctest: +SKIP
>>> result.alignment, result.tables["masked"]  # doctest: +SKIP
"""

from gleaner._commands import clean, code, mask, run, trim
from gleaner._process import GleanerError, GleanerWarning, InputError, OptionError, executable, version
from gleaner._results import Record, Result

__all__ = [
    "GleanerError",
    "GleanerWarning",
    "InputError",
    "OptionError",
    "Record",
    "Result",
    "clean",
    "code",
    "executable",
    "mask",
    "run",
    "trim",
    "version",
]
