"""Reading a page as its user does, without a browser."""

import re
from html import unescape
from html.parser import HTMLParser
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image


def text_of(response):
    shown = re.sub(r"(?s)<dialog\b.*?</dialog>", "", response.content.decode())
    html = re.sub(r"</?(a|span|strong|code)\b[^>]*>", "", shown)
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", html)).split())


class _Controls(HTMLParser):
    def __init__(self):
        super().__init__()
        self.values, self.select, self.textarea = {}, None, None

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        name = None if "disabled" in given else given.get("name")
        if tag == "select":
            self.select = name
        elif tag == "textarea":
            self.textarea = name
        elif tag == "option" and self.select and "selected" in given:
            self.values[self.select] = given["value"]
        elif tag == "input" and name and given["type"] in ("checkbox", "radio"):
            if "checked" in given:
                self.values.setdefault(name, []).append(given.get("value", "on"))
        elif tag == "input" and name:
            self.values[name] = given.get("value", "")

    def handle_data(self, data):
        if self.textarea:
            self.values[self.textarea], self.textarea = data.removeprefix("\n"), None


def filled(response):
    """What a browser would send from the page's forms, left as they are."""
    controls = _Controls()
    controls.feed(response.content.decode())
    return controls.values


def picture(name="web.png", kind="PNG", size=(8, 8), colour="grey", **options):
    content = BytesIO()
    Image.new("RGB", size, colour).save(content, kind, **options)
    return SimpleUploadedFile(name, content.getvalue())
