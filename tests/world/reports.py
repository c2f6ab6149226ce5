from django.utils import timezone

from filings.documents import REPORT
from filings.documents.narrative import write_narrative
from filings.models import Preview


def build(world):
    study, section = world.study, "introduction"
    world.add(write_narrative(world.cast.analyst, study, "Private narrative", 0, section))
    built = {"name": REPORT, "content": b"Private draft", "built_at": timezone.now()}
    world.add(Preview.objects.create(study=study, **built))
    world.arguments["section"] = section
