from django.urls import path

from jobs.views import operations, progress

urlpatterns = [
    path("operations/", operations.operations, name="operations"),
    path("jobs/<int:job_id>/progress/", progress.progress, name="job-progress"),
    path("jobs/<int:job_id>/cancel/", progress.cancel, name="job-cancel"),
]
