from jobs.models.heartbeats import Heartbeat
from jobs.models.jobs import UNFINISHED, Job, Queue, Status

__all__ = ["UNFINISHED", "Heartbeat", "Job", "Queue", "Status"]
