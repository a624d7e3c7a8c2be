"""From the tables that a school really has to the sheets that cttp reads.

Every cell that holds something is used, is known to be harmless, or is asked about. `steps.py` has
the order of the work.
"""
