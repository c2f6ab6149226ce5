"""The curves that an organization's runs and schedules use."""

from collections.abc import Sequence

from django.db import transaction

from access import audit
from access.models import Organization, User
from analysis.models import UploadedCurve, UtilityCurves
from depmath.curves import BUILT_IN, CurveLibrary
from depmath.problems import InputError

MAX_TABLES = 60


def curve_library(organization_id: int, utility_id: int | None = None) -> CurveLibrary:
    """Returns an organization's curves, or the utility's if it was imported with its own."""
    if utility_id and (own := UtilityCurves.objects.filter(utility=utility_id).first()):
        return CurveLibrary.from_json(own.library)
    uploaded = UploadedCurve.objects.filter(organization=organization_id)
    return CurveLibrary(tuple(curve.table for curve in uploaded)) if uploaded else BUILT_IN


@transaction.atomic
def save_curves(user: User | None, curves: Sequence[UploadedCurve]) -> None:
    """Stores all of one organization's new or changed tables, or none."""
    owner = Organization.objects.select_for_update().get(pk=curves[0].organization_id)
    kept = UploadedCurve.objects.filter(organization=owner)
    kept = kept.exclude(pk__in=[curve.pk for curve in curves if curve.pk])
    taken = {curve.name.casefold() for curve in kept}
    for curve in curves:
        if curve.table.name.casefold() in taken:
            raise InputError(
                f"There is already a table named “{curve.name}”. Delete it, or use another name."
            )
        taken.add(curve.name.casefold())
    if len(taken) > MAX_TABLES:
        raise InputError(f"An organization keeps at most {MAX_TABLES} tables. Delete some first.")
    for curve in curves:
        audit.save(user, curve)
