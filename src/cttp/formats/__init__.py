"""File formats. `files.py` reads and writes them, and `catalog.py` lists them."""
