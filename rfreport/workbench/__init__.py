"""`rfreport serve`: a local page on which to edit a workspace's specs beside their exhibits."""
