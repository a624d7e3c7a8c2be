"""Souza's `.phe` text files, in which the paper's seven schools are published."""
