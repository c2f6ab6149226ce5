from django import template

from access.models import Organization, User
from access.rules import Action

register = template.Library()


@register.filter
def may_see_workers(user: User) -> bool:
    return user.is_operator or Organization.objects.restrict(user, Action.ADMINISTER).exists()
