"""Converts the exhibit's finished HTML to a Word document. `document.py` shows the sequence."""

from rfreport.word.document import docx_of

__all__ = ["docx_of"]
