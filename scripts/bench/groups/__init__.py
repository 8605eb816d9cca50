"""A group is a module with a one-line docstring and `measure(bench: Bench) -> Iterator[Row]`."""
