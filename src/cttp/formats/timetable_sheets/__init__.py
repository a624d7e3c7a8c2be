"""Timetables as workbooks and CSV, which a person may edit and hand back."""
