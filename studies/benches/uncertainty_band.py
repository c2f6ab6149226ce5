"""The 90% band for the true survivor curve, drawn under the workbench's lines."""

import hashlib

from django.core.cache import cache

from analysis.evidence import EvidenceParameters, band_rows, band_series, drawn_curves
from depmath.problems import InputError
from exhibits import Series
from studies.benches.actuarial import ActuarialBench

_LEVEL = 0.9
_GREY = 6


def uncertainty_band(bench: ActuarialBench, span: float) -> list[Series]:
    """The band's series, if the view asks for it. It is cached, since every step redraws it."""
    if not bench.view.uncertainty or bench.view.plot != "survivors":
        return []
    read = EvidenceParameters(**bench.view.model_dump(include=set(EvidenceParameters.model_fields)))
    rests_on = (bench.ledger.digest, bench.curves.digest, read.model_dump_json(), span)
    key = f"band:{hashlib.sha256(repr(rests_on).encode()).hexdigest()}"
    return [cache.get_or_set(key, lambda: _band(bench, read, span))]  # type: ignore[list-item]


def _band(bench: ActuarialBench, read: EvidenceParameters, span: float) -> Series:
    try:
        evidence = read.evidence(bench.ledger, bench.curves)
    except InputError:
        return Series("No band: nothing was retired", [0], [None], muted=True)
    life, rows = evidence.weights.life(_LEVEL), band_rows(drawn_curves(evidence), _LEVEL, span)
    name = f"90% band, life {life.low:.1f} to {life.high:.1f}"
    return band_series(name, rows, "age", colour=_GREY)
