from django.core.files.base import ContentFile

from accounts.importing import flow
from accounts.models import BookReserve, PresentParameters, SavedMapping
from accounts.reading import ReadOptions
from jobs.work import execute

PARAMETERS = b"account,curve,rate,book reserve\n364,8-R2,12.5,100\n"


def build(world):
    cast = world.cast
    file = ContentFile(PARAMETERS, "Private parameters.csv")
    record = flow.upload(cast.analyst, cast.utility, file, ReadOptions(year=2000), commit=True)
    execute(record.job_id)
    mapping = SavedMapping.objects.create(utility=cast.utility, name="Private mapping")
    rows = (model.objects.get(batch__origin=record) for model in (BookReserve, PresentParameters))
    world.add(record, record.batches.get(), mapping, *rows)
    world.arguments["layout"] = "yearly"
