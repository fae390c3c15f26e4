"""Predicates written in Python, one topic a file."""

# The modules whose builtins every engine has. A library adds its own with `use_builtins/1`.
TOPICS = (
    "atoms",
    "attributes",
    "characters",
    "control",
    "database",
    "flags",
    "lists",
    "modules",
    "numbers",
    "solutions",
    "sorting",
    "statistics",
    "streams",
    "strings",
    "structure",
    "substrings",
    "variables",
)
