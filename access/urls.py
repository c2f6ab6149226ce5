from django.contrib.auth.views import LoginView, LogoutView
from django.urls import path

from access.views import setup, tokens

urlpatterns = [
    path("setup/<str:key>/", setup.setup, name="setup"),
    path(
        "sign-in/",
        LoginView.as_view(
            template_name="exhibits/form_page.html",
            extra_context={"title": "Sign in", "submit": "Sign in"},
        ),
        name="account_login",
    ),
    path("sign-out/", LogoutView.as_view(), name="account_logout"),
    path("tokens/", tokens.tokens, name="tokens"),
    path("tokens/<int:apitoken_id>/revoke/", tokens.revoke, name="token-revoke"),
]
