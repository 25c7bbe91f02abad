import cssselect2
import pytest
import tinyhtml5

from rfreport.page.stylesheets import Cascade, Priority, print_rules


@pytest.mark.parametrize(
    ("media", "applies"),
    [
        ("print", True),
        ("ALL", True),
        ("only  print", True),
        ("screen, print", True),
        ("screen", False),
        ("not print", False),
        ("(max-width: 40rem)", False),
        ("all and (max-width: 40rem)", False),
        ("print and (orientation: landscape)", False),
    ],
)
def test_a_media_block_is_unwrapped_only_if_it_is_for_print(media, applies):
    rules = list(print_rules(f"@media {media} {{ p {{ color: red }} }}"))
    assert [rule.selector_text.strip() for rule in rules] == (["p"] if applies else [])


@pytest.mark.parametrize(
    ("css", "inline", "winner"),
    [
        ("", "", "default"),
        ("* { color: sheet }", "", "sheet"),
        ("#a { color: specific } p { color: later }", "", "specific"),
        ("#a { color: sheet }", "color: inline", "inline"),
        ("p { color: important !important }", "color: inline", "important"),
        ("p { color: sheet !important }", "color: inline !important", "inline"),
    ],
)
def test_the_strongest_declaration_comes_last(css, inline, winner):
    cascade = Cascade()
    for rule in print_rules("p#a { color: default }"):
        cascade.add(rule, Priority.BROWSER_DEFAULT)
    for rule in print_rules(css):
        cascade.add(rule)
    root = tinyhtml5.parse(f'<p id="a" style="{inline}">')
    paragraph = cssselect2.ElementWrapper.from_html_root(root).query("p")
    assert dict(cascade.match(paragraph)[None])["color"] == winner
