from pathlib import Path

import pytest
from support import blocks


def test_the_python_examples_of_the_manual_run(capsys):
    pytest.importorskip("pandas")
    pytest.importorskip("Bio")

    exec("\n".join(blocks("docs/library.md", "python")), {})

    assert "Hirta" in capsys.readouterr().out
    assert Path("result/report.html").exists()
