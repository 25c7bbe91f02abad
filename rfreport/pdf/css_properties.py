"""The CSS properties that a page may name. PlutoPrint passes over a misspelt one in silence."""

import re

_SIDE = "(-top|-right|-bottom|-left|(-block|-inline)(-start|-end)?)?"
_PATTERNS = f"""
    (margin|padding|inset){_SIDE} top right bottom left (min-|max-)?(width|height)
    (min-|max-)?(block|inline)-size box-(sizing|decoration-break|shadow) display position float
    clear visibility opacity overflow(-x|-y|-wrap)? clip(-path|-rule)? z-index color(-scheme)?
    background(-attachment|-clip|-color|-image|-origin|-position|-repeat|-size)?
    border{_SIDE}(-color|-style|-width)? border(-(top|bottom)-(left|right))?-radius
    border-(collapse|spacing) (border-image|mask-border)(-outset|-repeat|-slice|-source|-width)?
    outline(-color|-offset|-style|-width)? caption-side empty-cells table-layout
    font(-family|-feature-settings|-kerning|-language-override|-size|-stretch|-style|-weight)?
    font-variant(-alternates|-caps|-east-asian|-emoji|-ligatures|-numeric|-position)?
    font-variation-settings line-(height|clamp) (letter|word)-spacing word-(break|wrap) white-space
    text-(align|align-all|align-last|anchor|indent|orientation|overflow|transform|underline-offset)
    text-decoration(-color|-line|-style|-thickness)? vertical-align direction unicode-bidi tab-size
    hyphens hyphenate-(character|limit-chars|limit-zone) writing-mode quotes content
    list-style(-image|-position|-type)? counter-(increment|reset|set) object-(fit|position)
    image-(orientation|rendering|resolution) transform(-origin)? mix-blend-mode
    (page-)?break-(after|before|inside) margin-break orphans widows page string-set
    bookmark-(label|level|state) columns column-(count|fill|gap|span|width)
    column-rule(-color|-style|-width)? (row-)?gap order (align|justify|place)-(content|items|self)
    flex(-basis|-direction|-flow|-grow|-shrink|-wrap)? appearance cursor
    fill(-opacity|-rule)? stroke(-dasharray|-dashoffset|-linecap|-linejoin|-miterlimit)?
    stroke-(opacity|width) stop-(color|opacity) marker(-end|-mid|-start)? mask(-type)? paint-order
    (alignment|dominant)-baseline baseline-shift vector-effect
    -.*
"""
KNOWN_PROPERTY = re.compile("|".join(_PATTERNS.split()))
