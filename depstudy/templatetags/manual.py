from django import template

from depstudy.manual import topics

register = template.Library()

# The routes that show a run, and what their templates call it.
_RUN_IN_CONTEXT = {"run": "run", "version-run": "filed_run"}


@register.simple_tag(takes_context=True)
def help_url(context: template.Context) -> str:
    route = getattr(context.get("request"), "resolver_match", None)
    if route is None:
        return topics.help_url()
    run = context.get(_RUN_IN_CONTEXT.get(route.view_name, ""))
    return topics.help_url(route.view_name, run.kind if run else route.kwargs.get("kind_name", ""))
