import pytest

from studies.schedules import study_schedules

pytestmark = pytest.mark.django_db


def test_the_archive_alone_gives_the_schedules(demo_frozen):
    assert study_schedules(demo_frozen.inputs) == demo_frozen.schedules
    depreciated = [
        a for a in demo_frozen.contents.accounts if a.proposed["treatment"] == "depreciated"
    ]
    assert all(a.life_exhibit and a.salvage_exhibit for a in depreciated)
