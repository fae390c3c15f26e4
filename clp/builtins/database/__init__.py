"""The program and what else lasts: clauses, declarations, modules, records and global variables."""
