"""Colour a DIMACS graph with plain Tabucol."""

from __future__ import annotations

import argparse

from cttp.cli import options, streams
from cttp.cli.progress import progress_bar

# Arguments of `color`. One that isn't given keeps the default that it has there.
_SEARCH_OPTIONS = (
    ("iterations", options.count(), "N", "most iterations (default: 10,000 × vertices × colours)"),
    ("time_limit", options.seconds, "S", "most seconds (default: 60, if there is no other limit)"),
    ("seed", options.count(), "N", "seed of the random numbers (default: 1)"),
    ("greedy", str, "NAME", "initializer: simple (default), largest, smallest or random"),
    ("order", str, "NAME", "vertex order: given, random, falling (default) or rising"),
    ("max_neighbors", options.count(1), "N", "most moves drawn (default: scan them all)"),
    ("min_neighbors", options.count(1), "N", "fewest moves drawn"),
    ("tabu_size", options.count(), "N", "length of the tabu list (default: dynamic)"),
)


def configure(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    parser.usage = "%(prog)s GRAPH -k N [options]"
    parser.add_argument("graph", metavar="GRAPH", help="a graph in the DIMACS .col format")
    parser.add_argument(
        "-k", type=options.count(1), required=True, metavar="N", help="the number of colours"
    )
    for name, kind, metavar, words in _SEARCH_OPTIONS:
        parser.add_argument("--" + name.replace("_", "-"), type=kind, metavar=metavar, help=words)
    options.add_reporting(parser)


def run(args: argparse.Namespace) -> int:
    """The status is 1 if conflicts remain."""
    from cttp.formats.dimacs import read_graph
    from cttp.model.wording import count_of
    from cttp.paper.coloring import color

    graph = read_graph(args.graph)
    if not args.quiet:
        streams.tell_notes(graph.notes)
    given = {name: getattr(args, name) for name, *_ in _SEARCH_OPTIONS}
    with progress_bar("Colouring", quiet=args.quiet) as update:
        found = color(
            graph,
            args.k,
            on_progress=lambda _, conflicts: update(None, count_of(conflicts, "conflict")),
            **{name: value for name, value in given.items() if value is not None},
        )
    if args.json:
        keys = ("conflicts", "colors", "iterations", "seconds")
        streams.show_json({key: getattr(found, key) for key in keys} | {"notes": graph.notes})
    else:
        streams.show(
            f"{count_of(found.conflicts, 'conflict')} with {count_of(args.k, 'colour')}, "
            f"after {found.iterations:,} iterations in {found.seconds:.2f} s."
        )
        classes: dict[int, list[str]] = {}
        for vertex, chosen in enumerate(found.colors, 1):
            classes.setdefault(chosen, []).append(str(vertex))
        for chosen, vertices in sorted(classes.items()):
            streams.show(f"colour {chosen}: {' '.join(vertices)}")
    if found.interrupted:
        return streams.INTERRUPTED
    return streams.INFEASIBLE if found.conflicts else streams.FEASIBLE
