"""How second factors are stored."""

import zipfile

from allauth.mfa.models import Authenticator
from allauth.mfa.recovery_codes.internal.auth import RecoveryCodes

from access.second_factors import encrypt_second_factors
from depstudy.backups.backup import write_backup
from tests.access.helpers import add_second_factor, authenticator_code, is_signed_in, sign_in


def stored():
    return str(list(Authenticator.objects.values("data")))


def enter(user, code):
    client, _ = sign_in(user.email)
    return client, client.post("/sign-in/code/", {"code": code})


def test_the_database_holds_no_key_but_a_backup_does(cast, tmp_path):
    key = add_second_factor(cast.analyst)
    assert key not in stored()
    write_backup(path := tmp_path / "backup.zip")
    with zipfile.ZipFile(path) as archive:
        assert key.encode() in archive.read("tables/mfa.authenticator.jsonl")


def test_keys_that_were_stored_in_the_clear_work_before_and_after_they_are_encrypted(cast):
    key, seed = add_second_factor(cast.analyst), "5eed" * 20
    Authenticator.objects.update(data={"secret": key})
    recovery = Authenticator.objects.create(
        user=cast.analyst, type="recovery_codes", data={"seed": seed, "used_mask": 0}
    )
    first, second, *_ = RecoveryCodes(recovery).generate_codes()
    assert is_signed_in(enter(cast.analyst, first)[0])
    encrypt_second_factors()
    assert key not in stored() and seed not in stored()
    for code, works in ((first, False), (second, True), (authenticator_code(key), True)):
        assert is_signed_in(enter(cast.analyst, code)[0]) == works


def test_a_new_secret_key_needs_the_old_one_once(cast, settings):
    key, old = add_second_factor(cast.analyst), settings.SECRET_KEY
    settings.SECRET_KEY = "another"
    encrypt_second_factors()
    client, response = enter(cast.analyst, authenticator_code(key))
    assert "OLD_SECRET_KEY" in response.text and not is_signed_in(client)

    settings.OLD_SECRET_KEY = old
    encrypt_second_factors()
    settings.OLD_SECRET_KEY = ""
    assert is_signed_in(enter(cast.analyst, authenticator_code(key))[0])
