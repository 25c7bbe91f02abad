"""Applies a rule set to a Spec, and decides every figure that the exhibit prints.

Start at `simultaneous.run_rule_set`, which evaluates the rows and their sums, and at
`assessment.assess`, which adds the verdict, margins, gains and distances.
"""
