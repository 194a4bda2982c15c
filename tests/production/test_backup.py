"""Backup and restore at their edges. test_one_machine.py has the whole round trip."""

import json
import stat
from concurrent.futures import ThreadPoolExecutor
from io import StringIO
from zipfile import ZipFile

import pytest
from django.apps import apps
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.db import connection, models

from config.backup import schema, tables, writing
from reports.models import Report
from surveys.models import Attachment, Campaign, NamedAllowance, Ship
from surveys.services import allowances, attachments
from surveys.services.files import add_attachment, delete_unused_files, store_file
from tests.support.reports import issued_report
from tests.support.thickness import form, renewal, row, thickness_campaign


@pytest.fixture(autouse=True)
def _own_files(transactional_db, settings, tmp_path):
    settings.MEDIA_ROOT = tmp_path / "files"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "backup.zip"


def run(*arguments):
    said = StringIO()
    call_command(*arguments, stdout=said)
    return said.getvalue()


def meanwhile(step):
    """On another connection, as the running app would."""

    def alone():
        try:
            step()
        finally:
            connection.close()

    with ThreadPoolExecutor() as pool:
        pool.submit(alone).result()


def manifest_of(path):
    with ZipFile(path) as archive:
        return json.loads(archive.read("manifest.json"))


def rewritten(path, change):
    """A sound ZIP file of other contents. `change` edits them, by name."""
    with ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    change(members)
    with ZipFile(target := path.with_name("rewritten.zip"), "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return target.read_bytes()


def test_a_backup_is_of_one_moment_and_holds_up_no_writer(world, path, monkeypatch):
    campaign = world.campaign()
    kept, removed = (
        add_attachment(world.surveyor, campaign, "document", store_file(campaign, each), "a.pdf", "")
        for each in (b"1", b"2")
    )
    open_file, dump = default_storage.open, tables.dump

    def remove_and_open(name):
        meanwhile(
            lambda: Attachment.objects.filter(pk=removed.pk) and attachments.detach(world.surveyor, removed)
        )
        meanwhile(delete_unused_files)
        return open_file(name)

    def add_and_dump(model, *arguments):
        if model._meta.label == "surveys.Ship":
            meanwhile(lambda: world.campaign("bulk-02"))
        return dump(model, *arguments)

    monkeypatch.setattr(default_storage, "open", remove_and_open)
    monkeypatch.setattr(tables, "dump", add_and_dump)
    assert "ships: 1, campaigns: 1" in run("backup", path)
    assert Ship.objects.count() == 2
    assert manifest_of(path)["files"] == [kept.file.name]
    assert stat.S_IMODE(path.stat().st_mode) == 0o600
    with pytest.raises(CommandError, match="exists already"):
        run("backup", path)


def test_a_backup_keeps_the_rest_and_names_what_was_lost(world, path, settings):
    lost, damaged = issued_report(world), issued_report(world)
    default_storage.delete(lost.file)
    (settings.MEDIA_ROOT / damaged.file).write_bytes(b"%PDF")
    settings.SECRET_KEY = "another secret"
    with pytest.raises(CommandError) as refusal:
        run("backup", path)
    for fault in (f"{lost.file} is missing", f"{damaged.file} is damaged", "signing key of Example society"):
        assert fault in str(refusal.value)
    assert manifest_of(path)["tables"]["reports.Report"]["rows"] == 2


def test_restore_refuses_data_and_damage_and_takes_an_earlier_releases_backup(world, path, settings):
    report, latest = issued_report(world), schema.applied_migrations()
    run("migrate", "mfa", "0002")
    try:
        run("backup", path)
    finally:
        run("migrate")
    with pytest.raises(CommandError, match="already holds data"):
        run("restore", path)
    call_command("flush", interactive=False)
    settings.MEDIA_ROOT = path.with_name("new files")

    whole, ships = path.read_bytes(), "tables/surveys.Ship.jsonl"
    later = manifest_of(path) | {"migrations": [*latest, ["surveys", "9999_later"]]}
    for content, reason in [
        (b"", "not a Hullbook backup"),
        (whole[:-200], "it is damaged"),
        (whole.replace(b"%PDF", b"%PDX", 1), f"damaged at files/{report.file}"),
        (rewritten(path, lambda members: members.pop(ships)), f"damaged at {ships}"),
        (
            rewritten(path, lambda members: members.update({"manifest.json": json.dumps(later)})),
            "later release",
        ),
        (rewritten(path, lambda members: members.update({ships: b""})), f"damaged at {ships}"),
    ]:
        path.with_name("bad.zip").write_bytes(content)
        with pytest.raises(CommandError, match=reason):
            run("restore", path.with_name("bad.zip"))
        assert (Report.objects.count(), schema.applied_migrations()) == (0, latest)

    assert "ships: 1, campaigns: 1" in run("restore", path)
    assert (Report.objects.get().issued_at, schema.applied_migrations()) == (report.issued_at, latest)
    assert default_storage.size(report.file) == report.size


def test_every_model_with_a_file_is_known_to_the_backup():
    fields = [field for model in apps.get_models() for field in model._meta.concrete_fields]
    files = [field for field in fields if isinstance(field, models.FileField) or field.name == "file"]
    assert {(each.model._meta.label, each.name) for each in files} == {
        (label, "file") for label in writing.WITH_FILES
    }


def test_forms_their_review_and_named_allowances_are_restored(world, path):
    review = {"findings": [{"row": "a", "side": "P", "defect": "pitting"}]}
    campaign = thickness_campaign(
        world, form(row(15, id="a")), repairs=[renewal("a")], thickness_review=review
    )
    allowances.save_allowance(world.surveyor, {"name": "Deck plating", "allowance_percent": 20})
    record = campaign.record()
    run("backup", path)
    call_command("flush", interactive=False)
    run("restore", path)
    assert Campaign.objects.get().record() == record
    assert str(NamedAllowance.objects.get()) == "Deck plating, 20 %"
