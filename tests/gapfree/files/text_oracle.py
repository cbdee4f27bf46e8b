"""The grammar of a text table, a character at a time. It shares no code with the reader."""


def state_after(state, line, mark):
    for character in line:
        if state == "inside":
            state = "closed" if character == '"' else state
        elif character == mark:
            state = "start"
        elif character == '"' and state in ("start", "closed"):
            state = "inside"
        elif state in ("closed", "after"):
            state = "after" if character in " \r" else "broken"
        elif character != " ":
            state = "plain"
        if state == "broken":
            break
    return state


def records_of(lines, mark):
    start = 0
    while start < len(lines):
        state, end = state_after("start", lines[start], mark), start + 1
        while state == "inside" and end < len(lines):
            state, end = state_after(state, lines[end], mark), end + 1
        end = start + 1 if state in ("inside", "broken") else end
        yield "\n".join(lines[start:end])
        start = end


def cells_of(record, mark):
    """For records without carriage returns, and marks other than a space."""
    rest, cells = record.rstrip(" "), []
    while rest is not None:
        rest, closed = rest.lstrip(" "), 0  # the length of the part in quotes
        if rest.startswith('"'):
            closed = rest[1:].replace('""', "__").find('"') + 2
            closed *= closed > 1
        tail, found, after = rest[closed:].partition(mark)
        is_quoted = closed and not tail.strip(" ")
        cells.append(rest[1 : closed - 1].replace('""', '"') if is_quoted else rest[:closed] + tail)
        rest = after if found else None
    return cells
