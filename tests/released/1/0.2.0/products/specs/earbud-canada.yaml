# The earbud for Canada alone, made by extending its spec.
extends: earbud.yaml
rules: ised-6
