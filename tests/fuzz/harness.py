"""Fuzz every parser with atheris. Arguments go to libFuzzer:

    python tests/fuzz/harness.py -max_total_time=300 -timeout=10

A finding is saved in the current folder; give that file as the argument to repeat it.
"""

import sys
import tempfile
from pathlib import Path

import atheris

sys.path.append(str(Path(__file__).parents[1]))

# The hook stays on, since the readers import each format's module when they first need it.
with atheris.instrument_imports(include=["cttp"]), tempfile.TemporaryDirectory() as folder:
    from target import Target

    target, corpus = Target(Path(folder)), Path(folder, "corpus")
    corpus.mkdir()
    for index, (_, content) in enumerate(target.samples.values()):
        (corpus / str(index)).write_bytes(bytes([index]) + content)
    has_inputs = any(not argument.startswith("-") for argument in sys.argv[1:])
    atheris.Setup(sys.argv if has_inputs else [*sys.argv, str(corpus)], target.run_case)
    atheris.Fuzz()
