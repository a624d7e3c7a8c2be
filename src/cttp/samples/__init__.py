"""Fictional schools: the example, and generators."""
