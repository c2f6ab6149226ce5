"""What `tests.processes` imports once for all commands. None of it may read Django's settings."""

import gc
from importlib import import_module

from depstudy.garbage import collect_less_often, keep_freed_memory

MODULES = """
    celery.app.base django.core.management django.db.migrations.executor django.db.models
    django.forms django.test django.views.generic environ fido2.server filelock jinja2 jsonschema
    kombu.transport.sqlalchemy pandas psycopg pytest requests scipy.stats yaml
    accounts.reading depstudy.cli filings.archive.verifying
"""

collect_less_often()
keep_freed_memory()
for name in MODULES.split():
    import_module(name)
import_module("analysis.kinds").all_kinds()
gc.freeze()
