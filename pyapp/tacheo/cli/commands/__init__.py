"""The commands that are not calculations: each has `configure(parser)` and `run(arguments)`."""
