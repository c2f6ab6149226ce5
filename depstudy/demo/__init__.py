"""A simulated electric utility to try the product on."""


def load_demo_once() -> None:
    """Loads the demo into an organization of its own, unless it is there already."""
