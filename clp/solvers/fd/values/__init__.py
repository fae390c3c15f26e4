"""Sets of integers and the constants that all layers share."""
