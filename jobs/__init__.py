"""Work done on Celery workers. A job's row, not the broker, records what must happen."""

import former_names  # noqa: F401
