# The same product for one regime alone.
extends: earbud.yaml
rules: ised-6
