from analysis.models import UploadedCurve

NEEDS = []


def build(world):
    world.add(
        UploadedCurve.objects.create(
            organization=world.cast.organization,
            name="Private line",
            source="Private survey",
            ages=[0, 10],
            percent_surviving=[100, 0],
        )
    )
