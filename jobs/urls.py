from django.urls import path

from jobs import views

urlpatterns = [
    path("operations/", views.operations, name="operations"),
    path("jobs/<int:job_id>/progress/", views.progress, name="job-progress"),
    path("jobs/<int:job_id>/cancel/", views.cancel, name="job-cancel"),
]
