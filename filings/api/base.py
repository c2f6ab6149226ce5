"""What every endpoint of a filed version has in common."""

from rest_framework import views

from filings.viewing import Viewing, viewing_of


class VersionView(views.APIView):
    """For a route with `version_id`."""

    def viewing(self) -> Viewing:
        return viewing_of(self.request, self.kwargs["version_id"])
