"""The local web page on which a user edits a spec and sees its exhibit: `rfreport serve`.

`server` starts it, `access_guard` checks each request, and `routes` maps addresses to functions.
`editor` holds the workspace's state: `product_status` evaluates products, and `saving` writes what
is typed. `spec_changes` turns a choice on the page into an edit of the YAML.
"""
