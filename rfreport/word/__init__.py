"""The exhibit as a Word document, made from its finished HTML. `document` shows the sequence."""

from rfreport.word.document import docx_of

__all__ = ["docx_of"]
