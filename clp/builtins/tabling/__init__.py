"""Tables of answers and of terms."""
