"""Text that grows a little at a time."""

from __future__ import annotations

FIRST_ROOM = 128
ROOM_KEPT = 1 << 16


class TextBuffer:
    """Holds its text as the first `size` bytes of `data`, in UTF-8."""

    def __init__(self) -> None:
        self.data = bytearray(FIRST_ROOM)
        self.size = 0

    def reserve(self, count: int) -> int:
        """Lengthens the text by so many bytes, and gives the place of the first."""
        start = self.size
        if start + count > len(self.data):
            self.data.extend(bytes(start + count))
        self.size = start + count
        return start

    def add(self, text: str) -> None:
        start = self.reserve(len(text))
        data = self.data
        place = start
        for character in text:
            if character > "\x7f":
                self.size = start
                self.add_encoded(text)
                return
            data[place] = ord(character)
            place += 1

    def add_encoded(self, text: str) -> None:
        encoded = text.encode("utf-8", "surrogatepass")
        start = self.reserve(len(encoded))
        self.data[start : self.size] = encoded

    def add_character(self, character: str) -> None:
        if character > "\x7f":
            self.add_encoded(character)
        else:
            place = self.reserve(1)
            self.data[place] = ord(character)

    def add_digits(self, number: int) -> None:
        """Those of a word that is not negative."""
        count = 1
        rest = number
        while rest >= 10:
            rest //= 10
            count += 1
        start = self.reserve(count)
        for place in range(start + count - 1, start - 1, -1):
            self.data[place] = 48 + number % 10
            number //= 10

    def take(self) -> str:
        """The text, which the buffer then forgets."""
        text = self.data[: self.size].decode("utf-8", "surrogatepass")
        if self.size > ROOM_KEPT:
            self.data = bytearray(FIRST_ROOM)
        self.size = 0
        return text
