"""A page's form, sent as a browser would send it."""

import lxml.html


def text_of(response):
    return " ".join(lxml.html.fromstring(response.content.decode()).text_content().split())


def shown_values(client, address, field):
    """What the form that has `field` would send if nobody touched it."""
    page = lxml.html.fromstring(client.get(address).content.decode())
    [form] = (form for form in page.forms if field in form.inputs)
    values = {}
    for name, value in form.form_values():
        if form.inputs[name].__class__ is lxml.html.TextareaElement:
            value = value.removeprefix("\n").replace("\n", "\r\n")
        values.setdefault(name, []).append(value)
    return {name: listed[0] if len(listed) == 1 else listed for name, listed in values.items()}


def send(client, address, field, changes=None):
    return client.post(address, shown_values(client, address, field) | (changes or {}))
