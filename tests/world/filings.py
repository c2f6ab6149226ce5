from studies.selections import select
from tests.filings.filed import file_now

NEEDS = ["core", "selections"]


def build(world):
    analyst, study = world.cast.analyst, world.study
    for account in study.accounts().filter(selections=None):
        select(analyst, study, account, 0, parameters={"treatment": "non_depreciable"})
    world.add(file_now(analyst, study, "Private filing"))
    world.arguments |= {"account_key": world.account.pk, "run_key": f"life-{world.account.pk}"}
