from django.urls import path

from accounts.views import plant

urlpatterns = [
    path("utilities/<int:utility_id>/", plant.utility, name="utility"),
    path("accounts/<int:account_id>/", plant.account, name="account"),
]
