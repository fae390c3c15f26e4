"""Predicates written in Python, one topic a file."""

# The modules whose builtins every engine has. A library adds its own with `use_builtins/1`.
TOPICS = (
    "atoms",
    "attributes",
    "control",
    "database",
    "flags",
    "modules",
    "numbers",
    "solutions",
    "sorting",
    "statistics",
    "streams",
    "structure",
    "variables",
)
