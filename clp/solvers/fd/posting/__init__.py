"""The one reader of constraint terms."""
