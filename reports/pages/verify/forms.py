import re
from hashlib import file_digest
from typing import Any

from django import forms
from django.http import HttpRequest

MAX_COPY_BYTES = 50_000_000

_CODE = re.compile("(?:.*/verify/)?([0-9a-f]{32})/?")


class PdfHashField(forms.FileField):
    """This field's value is the SHA-256 of the uploaded file, so a stranger's PDF is never parsed."""

    widget = forms.FileInput({"accept": "application/pdf,.pdf", "class": "drop-area"})

    def clean(self, data: Any, initial: Any = None) -> str | None:
        upload = super().clean(data, initial)
        return file_digest(upload.file, "sha256").hexdigest() if upload else None


class CopyForm(forms.Form):
    file = PdfHashField(label="Your copy")


class SearchForm(forms.Form):
    file = PdfHashField(label="Drop the report's PDF here, or choose it", required=False)
    code = forms.CharField(
        label="Or type its verification code",
        help_text="The code is at the foot of the first page. It has 32 letters and digits.",
        required=False,
        max_length=300,
        widget=forms.TextInput({"autocomplete": "off", "autocapitalize": "off", "spellcheck": "false"}),
    )

    def clean_code(self) -> str:
        """Accept the code with or without spaces and hyphens, or the whole verification address."""
        text = re.sub(r"[\s-]", "", self.cleaned_data["code"].lower())
        if found := _CODE.fullmatch(text):
            return found[1]
        if text:
            raise forms.ValidationError(
                "A verification code has 32 characters: the digits 0 to 9 and the letters a to f. "
                "It is not the report number."
            )
        return ""

    def clean(self) -> None:
        if not self.errors and not any(self.cleaned_data.values()):
            raise forms.ValidationError("Choose the report's PDF, or type its verification code.")


def is_longer_than(request: HttpRequest, most_bytes: int) -> bool:
    length = request.headers.get("Content-Length", "")
    return length.isdecimal() and int(length) > most_bytes
