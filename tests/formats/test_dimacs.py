import io

import pytest

import cttp
from cttp.errors import InputError
from cttp.formats.dimacs import read_dimacs
from cttp.formats.source import Source

PATH = "c a path, and a vertex alone\np edge 4 2\ne 1 2\ne 3 2\n"


@pytest.mark.parametrize(
    "data",
    [
        PATH.encode(),
        PATH.replace("\n", "\r\n\r\n").replace(" ", "\t").upper().encode("utf-16"),
        PATH.replace("edge 4 2", "col 4 2").encode(),
        (PATH + "n 1 7\ne 2 1").encode(),
    ],
)
def test_a_graph_is_read(data):
    graph = read_dimacs(Source("g.col", data))
    assert (graph.vertices, graph.edges.tolist()) == (4, [[0, 1], [1, 2]])
    assert graph.notes == ()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("c nothing", "is missing"),
        ("e 1 2", "line 1: expected the line p edge"),
        ("p edge 2", "line 1: the p line"),
        ("p edge 1000000000 1", "line 1: the number of vertices"),
        ("p edge 3 2\ne 1 2", "after 1 of its 2 edges"),
        (PATH + "e 1 5", "line 5: a vertex must be from 1 to 4"),
        (PATH + "e 1", "line 5: an edge needs two"),
        (PATH + "p edge 9 1", "line 5: expected an edge"),
    ],
)
def test_a_bad_file_gets_its_place_and_cause(text, words):
    with pytest.raises(InputError, match=f"g.col: .*{words}"):
        read_dimacs(Source("g.col", text.encode()))


def test_a_count_of_both_ends_is_not_taken_for_a_cut():
    star = "p edge 101 200\n" + "".join(f"e 1 {leaf}\n" for leaf in range(2, 102))
    assert len(read_dimacs(Source("g.col", star.encode())).edges) == 100


def test_an_edge_from_a_vertex_to_itself_is_skipped_with_a_note():
    graph = read_dimacs(Source("g.col", b"p edge 3 4\ne 3 3\ne 1 2\ne 2 2\ne 3 3"))
    assert graph.edges.tolist() == [[0, 1]]
    assert graph.notes == ("Skipped 2 edges from a vertex to itself, at vertices 2, 3.",)


GRAPHS = cttp.adjunct_graphs(cttp.example_instance())


@pytest.mark.parametrize("graph", [GRAPHS.G, GRAPHS.G_prime, cttp.Graph.from_edges(3, [])])
def test_a_graph_is_written_and_read_back_with_its_fixed_vertices(graph, tmp_path):
    cttp.write(graph, tmp_path / "g.col")
    copy = cttp.read_graph(tmp_path / "g.col")
    assert (copy.vertices, copy.fixed) == (graph.vertices, graph.fixed)
    assert copy.edges.tolist() == graph.edges.tolist()


def test_the_lines_are_those_of_dimacs():
    cttp.write(
        cttp.Graph.from_edges(4, [(2, 1), (0, 1)], fixed=2), file := io.BytesIO(), format="col"
    )
    comment, *lines = file.getvalue().decode().splitlines()
    assert (comment[:2], lines) == ("c ", ["p edge 4 2", "e 1 2", "e 2 3"])


def test_only_a_graph_goes_in_a_col_file(tmp_path):
    with pytest.raises(InputError, match=r"to write a graph, end the name with .*\.col"):
        cttp.write(GRAPHS.G, tmp_path / "g.json")
    with pytest.raises(InputError, match="to write a school"):
        cttp.write(cttp.example_instance(), tmp_path / "g.col")
    assert not list(tmp_path.iterdir())
