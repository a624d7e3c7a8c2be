"""The project's own JSON, for schools and for timetables."""
