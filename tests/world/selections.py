from studies.selections import select


def build(world):
    selection = select(
        world.cast.analyst,
        world.study,
        world.account,
        0,
        parameters={"curve": "8-R2", "net_salvage_percent": -10},
        life_reason="Private reason",
        salvage_reason="Private reason",
        notes="Private note",
        book_reserve=400_000,
        present={"curve": "10-R3", "net_salvage_percent": 0},
    )
    world.add(selection)
