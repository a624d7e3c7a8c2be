"""A timetable laid out for people: grids, a summary, the terminal and the HTML page."""
