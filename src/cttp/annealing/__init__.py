"""The default method: simulated annealing with Kempe chains, in csrc/engine.

A school is encoded in steps. `courses` decides what moves, and `placement` finds a first timetable.
`tracks` says which masks the core keeps, and `rule_terms` states each rule as `shapes` on them.
`core_input` lays all that out as the arrays of csrc/engine/engine.h, and `annealer` runs the core.
"""
