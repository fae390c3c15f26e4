"""Variables, the journal of their changes, and the loop that runs propagators. It names no propagator."""
