from django import template

from jobs.operations import may_see_workers

register = template.Library()
register.filter(may_see_workers)
