"""A progress bar on stderr, drawn only for a terminal."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from cttp.cli.streams import is_terminal

# Takes the share that is done, or None if that is unknown, and a few words.
Update = Callable[[float | None, str], None]


@contextmanager
def progress_bar(title: str, *, quiet: bool) -> Iterator[Update]:
    """Gives a function that moves the bar. The bar is gone after the block."""
    if quiet or not is_terminal(sys.stderr):
        yield lambda share, words: None
        return
    from rich.console import Console
    from rich.progress import BarColumn, Progress, TextColumn, TimeElapsedColumn

    columns = (title, BarColumn(24), TimeElapsedColumn(), TextColumn("{task.description}"))
    console = Console(stderr=True)
    with Progress(*columns, console=console, transient=True, redirect_stdout=False) as bar:
        task = bar.add_task("", total=None)

        def update(share: float | None, words: str) -> None:
            total = None if share is None else 1
            bar.update(task, total=total, completed=share, description=words)

        yield update
