"""From names and typed times to an `Instance`: the builder and its defaults."""
