"""Read a line from tables as people keep them.

`candidates` is the entry point. A sheet is cut into blocks (`layout`, `find_blocks`), each column
gets a role such as "chainage" or "grade" (`roles`, `final_roles`), and the units are decided
(`chainage_units`, `quantities`, `grades`). `points` or `stretches` then makes the line's parts.
"""
