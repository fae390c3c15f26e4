"""Tables and pictures as files: the Python half of library(spreadsheet), library(csv) and library(svg)."""
