"""How terms, frames and atoms lie in memory, and how that is reclaimed."""
