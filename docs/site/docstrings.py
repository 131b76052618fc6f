"""Gives the reference the docstrings that the estimators put together on import."""

import inspect

import griffe

import ngk


class Assembled(griffe.Extension):
    """Replaces what the source shows of a public class's docstring with the whole."""

    def on_class(self, *, cls, **_):
        """Read the docstring from the class itself."""
        if cls.name in ngk.__all__ and cls.docstring:
            cls.docstring.value = inspect.getdoc(getattr(ngk, cls.name))
