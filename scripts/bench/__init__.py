"""The benchmark that `make bench` runs. Each module in groups/ measures a group of figures."""
