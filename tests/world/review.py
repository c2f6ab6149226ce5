from filings.review.questions import ask
from filings.review.sharing import issue_link
from filings.review.viewing import Visitor
from tests.filings.guests import copy_now, reviewer, share_now

NEEDS = ["filings"]


def build(world):
    cast, version = world.cast, world.version
    share, _ = issue_link(cast.analyst, version, "Private link", site="")
    viewing = Visitor(reviewer(cast, version, "intervenor").user).viewing(version.pk)
    question = ask(viewing, "Private question", "Private question", exhibit="Summary", site="")
    scenario = copy_now(cast.analyst, version, "Private terms", organization=cast.organization)
    world.add(share, question, scenario, share_now(cast.analyst, scenario, for_everyone=True))
