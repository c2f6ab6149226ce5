"""The curves that an organization's runs and schedules use."""

from depmath.curves import BUILT_IN, CurveLibrary


def curve_library(organization_id: int) -> CurveLibrary:
    return BUILT_IN
