"""What every endpoint of a filed version has in common."""

from filings.api.links import OpenToLinks
from filings.review.viewing import Viewing, viewing_of


class VersionView(OpenToLinks):
    """The base of views whose route has a `version_id`."""

    def viewing(self) -> Viewing:
        return viewing_of(self.request, self.kwargs["version_id"])
