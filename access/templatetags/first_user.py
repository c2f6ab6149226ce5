from django import template

from access.first_user import awaits_first_user

register = template.Library()
register.simple_tag(awaits_first_user)
