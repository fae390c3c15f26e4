"""Building, inspecting and ordering terms."""
