"""The paper's graphs, its greedy algorithms, and its searches MT, TS and GTS."""
