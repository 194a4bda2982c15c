from django import forms, template

from surveys import notices

register = template.Library()
register.simple_tag(notices.has_mail_server)


@register.simple_tag
def field(bound: forms.BoundField, label: str, help_text: str = "", focus: bool = False) -> str:
    """Render a field of one of allauth's forms with Hullbook's own label and help text."""
    bound.label, bound.help_text = label, help_text
    bound.field.help_text = help_text
    bound.field.widget.attrs.pop("placeholder", None)
    bound.field.widget.attrs["autofocus"] = focus
    return bound.as_field_group()
