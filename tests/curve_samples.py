"""One or more curve types of every family, for tests that must hold over all of them."""

from depmath.curves import CurveLibrary, CurveTable

POLES = CurveTable("Poles", (0, 10, 25, 40, 60, 75), (100, 97, 80, 45, 8, 0), "A made-up table")
SAMPLE_LIBRARY = CurveLibrary((POLES,))
SAMPLE_NAMES = (
    *("L0", "L3.5", "S-0.5", "S6", "R2.5", "R5", "O1", "O4", "SQ"),
    *("h-1.00", "h1.50", "h8.00"),
    *("Weibull(0.8)", "Weibull(3.466)"),
    *("Patterson(1)", "Patterson(3.5)"),
    "GompertzMakeham(0.002,0.0004,1.12)",
    "PolynomialHazard(0.004,-0.0002,5e-05)",
    "PolynomialRatios(0.01,0.001,4e-05)",
    "Table(Poles)",
)
SAMPLE_TYPES = SAMPLE_LIBRARY.curve_types(SAMPLE_NAMES)
