"""Writes matrices as the four files in which the authors publish the paper's schools."""

import io
import zipfile

import numpy as np


def four_files(R, D, U, S, *, separator=" ", first=1, zeros=True):
    """Each file's content by its name. Teachers and classes are numbered from `first`."""

    def triples(matrix, first_column):
        lines = (
            separator.join(map(str, (row + first, column + first_column, value)))
            for (row, column), value in np.ndenumerate(np.asarray(matrix, int))
            if value or zeros
        )
        return "".join(f"{line}\r\n" for line in lines).encode()

    by_pair = {"CHPT.TXT": R, "DUPT.TXT": S, "LIPT.TXT": U}
    files = {name: triples(matrix, first) for name, matrix in by_pair.items()}
    return files | {"FOLGAH.TXT": triples(D, 1)}


def as_folder(files, folder):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    return folder


def zipped(files, method=zipfile.ZIP_DEFLATED):
    result = io.BytesIO()
    with zipfile.ZipFile(result, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return result.getvalue()


def within(folder, files):
    return {f"{folder}/{name}": content for name, content in files.items()}
