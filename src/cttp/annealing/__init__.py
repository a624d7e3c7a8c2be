"""The default method: simulated annealing with Kempe chains, in csrc/engine.

A school is encoded in steps: `courses` decides what moves, `shapes` turns each rule into counts on
masks, `tracks` says which masks there are, `placement` finds a first timetable, and `tables` lays
it all out as the arrays of csrc/engine/engine.h.
"""
