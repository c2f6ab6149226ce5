"""The two workbenches: curve fitting for aged accounts, and SPR for any."""

from django.http import HttpResponse

from access.models import UserRequest
from studies.benches.actuarial import ActuarialBench
from studies.benches.spr import SprBench
from studies.benches.spr_charts import spr_figures
from studies.benches.survivor_chart import survivor_figure
from studies.views.bench_page import BenchPage

_CURVE_FITTING = BenchPage(
    route="study-workbench",
    title="Curve-fitting workbench",
    template="studies/workbench.html",
    bench_class=ActuarialBench,
    panels={
        "scope": "studies/workbench/_scope.html",
        "ranking": "studies/workbench/_ranking.html",
        "warnings": "studies/bench/_warnings.html",
        "life_table": "studies/workbench/_life_table.html",
    },
    charts=lambda bench, whole: {"survivors": survivor_figure(bench)},
)
_SPR = BenchPage(
    route="study-spr",
    title="SPR workbench",
    template="studies/spr.html",
    bench_class=SprBench,
    panels={
        "ranking": "studies/spr/_ranking.html",
        "warnings": "studies/bench/_warnings.html",
        "indices": "studies/spr/_indices.html",
        "details": "studies/spr/_details.html",
    },
    charts=spr_figures,
)


def curve_fitting(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    return _CURVE_FITTING.respond(request, study_id, account_id)


def spr(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    return _SPR.respond(request, study_id, account_id)
