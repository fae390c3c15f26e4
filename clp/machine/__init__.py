"""The abstract machine. Tags and cell layout are known only here."""
