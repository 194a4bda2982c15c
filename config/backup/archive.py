"""Define a backup's manifest, and the names of the members in its ZIP file."""

from datetime import datetime
from typing import Literal

from pydantic import BaseModel

MANIFEST = "manifest.json"


class ArchivedTable(BaseModel):
    columns: list[str]
    rows: int
    #: This is the highest primary key ever used, or 0. It is restored, so that no key is used twice.
    last_key: int


class Manifest(BaseModel):
    format: Literal[1] = 1
    made_at: datetime
    migrations: list[tuple[str, str]]
    #: The keys are model labels, such as "surveys.Ship".
    tables: dict[str, ArchivedTable]
    files: list[str]
    #: These secrets decrypt the societies' signing keys.
    secrets: list[str]

    @property
    def summary(self) -> str:
        counts = {"ships": "surveys.Ship", "campaigns": "surveys.Campaign", "users": "surveys.User"}
        tables = [f"{noun}: {self.tables[label].rows:,}" for noun, label in counts.items()]
        return ", ".join([*tables, f"files: {len(self.files):,}"])


def table_member(label: str) -> str:
    return f"tables/{label}.jsonl"


def file_member(name: str) -> str:
    return f"files/{name}"
