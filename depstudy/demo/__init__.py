"""A simulated electric utility to try the product on."""


def load_demo_once() -> None:
    """Loads the demo into an organization of its own, unless it is there already."""
    # Imported late, so that `recipes` and `history` can be used without Django.
    from depstudy.demo.loading import is_loaded, load_demo

    if not is_loaded():
        load_demo()
