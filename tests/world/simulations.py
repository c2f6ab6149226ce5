from analysis.kinds import kind_named
from analysis.runs import new_run, run_now


def build(world):
    kind, cast = kind_named("simulate"), world.cast
    parameters = kind.parameters(first_year=2015, last_year=2020)
    run = new_run(cast.analyst, kind, parameters, organization_id=cast.organization.pk)
    world.records["simulation"] = run_now(run)
