"""The local web page on which a user edits a spec and sees its exhibit: `rfreport serve`.

`server` starts it, `access_guard` checks each request, and `routes` passes it to `handlers`.
`editor` holds the workspace's state: `product_status` evaluates products, and `saving` writes what
is typed. `form_edits` and `spec_changes` turn a change on the page into the keys to write, and
`yaml_edits` writes them into the text.
"""
