"""Writing the audit log: who changed what, when, and from what to what."""

from typing import Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import models, transaction

from access.models import AuditEvent, User
from access.rules import Owned
from depmath.problems import InputError
from exhibits.plain import plain

M = TypeVar("M", bound=Owned)


def log(
    actor: User | str | None,
    verb: str,
    record: Owned,
    before: dict[str, Any] | None = None,
    after: dict[str, Any] | None = None,
) -> None:
    """Records an event. With nobody signed in, `actor` is text, such as a share link's name."""
    user = actor if isinstance(actor, User) else None
    AuditEvent.objects.create(
        organization_id=record.owner_id,
        actor=user,
        actor_name=user.email if user else str(actor or "depstudy"),
        verb=verb,
        record_type=str(record._meta.verbose_name),
        record_id=record.pk,
        record_name=str(record),
        before=plain(before or {}),
        after=plain(after or {}),
    )


@transaction.atomic
def save(actor: User | None, record: M, verb: str | None = None) -> M:
    """Validates and saves a new or edited record, and logs the fields that changed."""
    try:
        record.full_clean()
    except ValidationError as error:
        raise InputError(_explain(record, error)) from error
    stored = type(record).objects.filter(pk=record.pk).first() if record.pk else None
    record.save()
    after = _values(record)
    if stored is None:
        log(actor, verb or "created", record, after=_named(record, after))
        return record
    before = _values(stored)
    if changed := [name for name in after if before[name] != after[name]]:
        before, after = ({name: side[name] for name in changed} for side in (before, after))
        log(actor, verb or "changed", record, _named(stored, before), _named(record, after))
    return record


@transaction.atomic
def delete(actor: User | None, record: Owned) -> None:
    log(actor, "deleted", record, before=_named(record, _values(record)))
    try:
        record.delete()
    except (models.ProtectedError, models.RestrictedError) as error:
        users = sorted({str(other._meta.verbose_name_plural) for other in error.args[1]})
        listed = " and ".join(filter(None, [", ".join(users[:-1]), users[-1]]))
        raise InputError(f"{record} still has {listed}, so it is kept.") from error


def _values(record: Owned) -> dict[str, Any]:
    """Returns the editable fields' values, which leaves secrets and bookkeeping out of the log."""
    return {
        field.name: plain(field.value_from_object(record))
        for field in record._meta.fields
        if field.editable and not field.primary_key and not isinstance(field, models.FileField)
    }


def _named(record: Owned, values: dict[str, Any]) -> dict[str, Any]:
    """Replaces related records' ids with their names, since the records may later be deleted."""
    return {
        name: str(getattr(record, name))
        if value is not None and record._meta.get_field(name).is_relation
        else value
        for name, value in values.items()
    }


def _explain(record: Owned, error: ValidationError) -> str:
    labels = {field.name: f"{field.verbose_name}: ".capitalize() for field in record._meta.fields}
    return " ".join(
        f"{labels.get(name, '')}{message}"
        for name, messages in error.message_dict.items()
        for message in messages
    )
