"""Converts the exhibit's finished HTML to a Word document. `document.py` shows the sequence."""

from rfreport.word.document import make_docx

__all__ = ["make_docx"]
