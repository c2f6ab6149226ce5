from django.http import HttpResponse

from access.models import UserRequest
from studies.benches.page import BenchPage
from studies.benches.spr import SprBench
from studies.benches.spr_charts import spr_figures

_PAGE = BenchPage(
    route="study-spr",
    title="SPR workbench",
    template="studies/spr.html",
    bench_class=SprBench,
    panels={
        "ranking": "studies/spr/_ranking.html",
        "warnings": "studies/bench/_warnings.html",
        "details": "studies/spr/_details.html",
    },
    charts=spr_figures,
)


def workbench(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    return _PAGE.respond(request, study_id, account_id)
