from tests.filings.filed import file_now

NEEDS = ["core", "selections"]


def build(world):
    version = file_now(world.cast.analyst, world.study, "Private filing")
    world.add(version)
    world.arguments |= {"account_key": world.account.pk, "run_key": f"life-{world.account.pk}"}
