"""Compiles clp with Cython. setup.py runs it; it is in the source distribution, and is not installed.

`modules` says which modules are compiled and how, `headers` writes the .pxd files that are derived from
Python source, `decorators` keeps those of compiled functions, `dependencies` finds what is out of date, and
`command` is the setuptools command.
All paths are relative to the root of the source tree, which is the current directory.
"""
