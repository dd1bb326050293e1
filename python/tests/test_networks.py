"""Every kind of network reaches the tool whole, and its nodes come back as they were."""

import subprocess
import sys

import pytest

import hetpair

pytestmark = pytest.mark.filterwarnings("ignore::hetpair.HetPairWarning")

# A triangle with a tail. Under the direct rule a node wins with the probability of its strength over all strengths.
LINKS = [(0, 1, 1.0), (0, 2, 2.0), (1, 2, 3.0), (2, 3, 4.0)]


def networkx_graph():
    graph = pytest.importorskip("networkx").Graph()
    graph.add_weighted_edges_from(LINKS)
    return graph


def igraph_graph():
    return pytest.importorskip("igraph").Graph(
        [link[:2] for link in LINKS], edge_attrs={"weight": [link[2] for link in LINKS]})


def graph_tool_graph():
    graph = pytest.importorskip("graph_tool").Graph(directed=False)
    graph.ep["weight"] = graph.new_edge_property("double")
    graph.add_edge_list(LINKS, eprops=[graph.ep["weight"]])
    return graph


def sparse_matrix():
    rows, columns, weights = zip(*LINKS)
    upper = pytest.importorskip("scipy.sparse").coo_matrix((weights, (rows, columns)), shape=(4, 4))
    return upper + upper.T


def data_frame():
    return pytest.importorskip("pandas").DataFrame(LINKS, columns=["a", "b", "weight"])


def numpy_table():
    return pytest.importorskip("numpy").array(LINKS)


@pytest.mark.parametrize(
    "make", [networkx_graph, igraph_graph, graph_tool_graph, sparse_matrix, data_frame, numpy_table, LINKS.copy])
def test_links_and_weights_arrive(make):
    answer = hetpair.simulate(make(), weighted=True, up_nodes=[2], method="exact")
    assert answer["exact"]["up_wins"] == pytest.approx(9 / 20)


def test_a_matrix_is_directed_if_one_link_or_weight_among_many_is_not_returned():
    sparse, numpy = pytest.importorskip("scipy.sparse"), pytest.importorskip("numpy")
    from hetpair._sparse import convert

    ends = numpy.random.default_rng(1).integers(9000, size=(2, 40_000))
    half = sparse.triu(sparse.coo_matrix((numpy.ones(40_000), ends), shape=(9000, 9000)), 1)
    matrix = (half + half.T).tocsr()
    assert hetpair.info(matrix).network["file"]["links"] == half.tocsr().nnz
    matrix.data[-1] = 7
    assert convert(matrix, weighted=True).directed and not convert(matrix, weighted=False).directed
    matrix.data[-1] = 0
    assert convert(matrix, weighted=False).directed


def test_nodes_of_any_type_are_named_and_come_back():
    nodes = [1, "1", (0, 1), frozenset("a"), "@a, b\n", "", None]
    links = [(nodes[0], node) for node in nodes[1:]] + [(nodes[2], nodes[3])]
    answer = hetpair.simulate(links, up_nodes=[(0, 1), "@a, b\n"], method="exact", by_node=True)
    assert answer["exact"]["up_wins"] == pytest.approx(3 / 14)
    assert [row["node"] for row in answer["exact"]["by_node"]] == nodes


def test_a_long_list_of_nodes_travels_in_a_file():
    ring = [(f"n{at}", f"n{(at + 1) % 2000}") for at in range(2000)]
    answer = hetpair.predict(ring, up_nodes=(f"n{at}" for at in range(500)), method="hmf")
    assert answer["hmf"]["up_wins"] == pytest.approx(0.25)


def test_direction_and_attributes_arrive():
    graph = pytest.importorskip("networkx").DiGraph([("a", "b"), ("b", "c"), ("c", "a"), ("a", "c")])
    graph.add_node("a", camp="left")
    # Backwards from c, a walker reaches a directly or through b, so a and c have 2/5 of the influence each.
    answer = hetpair.simulate(graph, directed=True, up_where={"camp": "left"}, method="exact")
    assert answer["exact"]["up_wins"] == pytest.approx(2 / 5)


def test_the_weight_of_a_file_is_chosen_by_name(tmp_path):
    (tmp_path / "contacts.csv").write_text("source,target,count,duration\na,b,1,20\nb,c,1,0\nc,a,1,40\n")
    assert hetpair.info(tmp_path / "contacts.csv", weighted="duration").network["links"] == 2


def test_what_could_be_misread_is_refused():
    numpy, pandas = pytest.importorskip("numpy"), pytest.importorskip("pandas")
    triangle = 1 - numpy.eye(3)
    for network in triangle, pandas.DataFrame(triangle), pandas.DataFrame({"a": [1, None], "b": [2, 3]}), {1: 2}:
        with pytest.raises(hetpair.InputError):
            hetpair.info(network)
    with pytest.raises(hetpair.InputError, match="no node 9"):
        hetpair.simulate(LINKS, up_nodes=[9])


def test_no_library_is_imported_before_it_is_needed():
    program = "import sys, hetpair; hetpair.info([(0, 1)]); print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert "hetpair" in loaded
    assert not {"numpy", "pandas", "scipy", "networkx", "igraph", "graph_tool"} & set(loaded)
