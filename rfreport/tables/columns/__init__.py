"""The second stage: works out what each column holds, and in which unit.

`roles` lists what a column can hold. The steps are:

1. `column.build_columns` gives each column a role, from the spec (`named_roles`) or from its own
   header and cells (`recognise_role`).
2. `dependent_roles` revises the roles that depend on other columns.
3. `unclear_columns` marks the columns that the user has to explain.
4. `layout.build_layouts`, which runs steps 2 and 3, decides which columns are evaluated and which
   are only compared.
"""
