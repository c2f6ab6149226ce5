from django.urls import path

from depstudy.manual import views

urlpatterns = [
    path("", views.contents, name="manual"),
    path("search/", views.search, name="manual-search"),
    path("<path:address>", views.page, name="manual-page"),
]
