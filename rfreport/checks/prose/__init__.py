"""What a text states and how to try it, whether it is in a spec, a table or an answer."""
