from django.http import HttpResponse

from access.models import UserRequest
from studies.benches.actuarial import ActuarialBench
from studies.benches.page import BenchPage
from studies.benches.survivor_chart import survivor_figure

_PAGE = BenchPage(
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


def workbench(request: UserRequest, study_id: int, account_id: int) -> HttpResponse:
    return _PAGE.respond(request, study_id, account_id)
