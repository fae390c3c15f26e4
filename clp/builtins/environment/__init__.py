"""The world outside the program: files, processes, the clock and the flags."""
