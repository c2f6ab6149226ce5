from access.organizations import invite_member


def build(world):
    cast = world.cast
    invitation, _ = invite_member(
        cast.admin, cast.organization, "private@example.com", "viewer", site=""
    )
    world.add(invitation)
