"""The back end that runs CP-SAT, the solver of OR-Tools. It reads only the model."""
