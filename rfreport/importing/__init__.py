"""A lab's report, a data sheet or an old exhibit to a draft spec with its power tables.

`isolation.import_document` is the way in. `drafting.make_draft` shows the whole sequence.
"""
