"""Offers a study's last filed version to the study that follows it."""

from typing import Any

from django.dispatch import receiver

from studies.models import Study
from studies.next_study import Filed, filing_wanted
from studies.schedules import StudyInputs
from studies.schedules.declarations import FiledSchedules


@receiver(filing_wanted)
def last_version(study: Study, **signal: Any) -> Filed | None:
    version = study.versions.order_by("number").last()
    if version is None:
        return None

    def load() -> tuple[StudyInputs, FiledSchedules]:
        frozen = version.frozen()
        return frozen.inputs, frozen.schedules

    return Filed(version.number, load)
