"""A filed version's schedules."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from filings.viewing import Viewing, version_view
from filings.views.frame import version_page
from studies.schedules import headline, summary_table


@require_safe
@version_view
def summary(request: HttpRequest, viewing: Viewing) -> HttpResponse:
    schedules = viewing.frozen.schedules
    exhibits = [headline(schedules), summary_table(schedules)]
    return version_page(request, viewing, "Summary", exhibits=exhibits)
