"""Run as a module, it adds a society, an owner and a firm to an installation, and prints their logins."""

import json

import django

PASSWORD = "a password for tests"


def add_parties():
    from django.contrib.auth.hashers import make_password

    from surveys.models import ApiToken, Organisation, Partnership, User

    password, made, logins = make_password(PASSWORD), {}, {}
    for name, kind in (("surveyor", "society"), ("owner", "owner"), ("firm", "firm")):
        made[kind] = Organisation.objects.create(kind=kind, slug=kind, name=f"Example {kind}")
        user = User.objects.create(
            username=name, password=password, organisation=made[kind], role="administrator"
        )
        token = ApiToken.objects.create(user)[1]
        logins[name] = {"username": name, "password": PASSWORD, "token": token, "organisation": kind}
    Partnership.objects.create(society=made["society"], partner=made["owner"])
    Partnership.objects.create(society=made["society"], partner=made["firm"], approval_number="TM-0001")
    return logins


if __name__ == "__main__":
    import config.celery  # noqa: F401 - names the settings

    django.setup()
    print(json.dumps(add_parties()))
