from filings.models import ArchiveImport
from filings.versions.filing import latest_filing
from studies.selections import select
from tests.filings.filed import file_now, no_documents

NEEDS = ["core", "selections"]


def build(world):
    analyst, study = world.cast.analyst, world.study
    for account in study.accounts().filter(selections=None):
        select(analyst, study, account, 0, parameters={"treatment": "non_depreciable"})
    with no_documents():
        version = file_now(analyst, study, "Private filing")
    imported = ArchiveImport.objects.create(
        organization=world.organization, name="Private.zip", job=latest_filing(study), study=study
    )
    world.add(version, imported)
    world.arguments |= {"account_key": world.account.pk, "run_key": f"life-{world.account.pk}"}
    world.arguments |= {"schedule_name": "change", "other": version.pk}
