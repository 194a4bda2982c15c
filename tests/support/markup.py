"""A page's markup as its reader and its browser take it."""

import re
from html import unescape
from html.parser import HTMLParser


def text_of(response):
    """The words of the page, without its drawings."""
    markup = re.sub(r"<svg.*?</svg>|</?su[bp]>", "", response.text, flags=re.DOTALL)
    return " ".join(unescape(re.sub(r"<[^>]+>", " ", markup)).split())


def fields_of(response):
    """The named inputs that a browser would send."""
    fields = {}

    class Inputs(HTMLParser):
        def handle_starttag(self, tag, attributes):
            given = dict(attributes)
            if tag == "input" and "name" in given and (given.get("type") != "checkbox" or "checked" in given):
                fields[given["name"]] = given.get("value", "on")

    Inputs().feed(response.text)
    return fields
