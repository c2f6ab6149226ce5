"""How django-allauth behaves here: nobody signs up without an invitation."""

import logging
from typing import Any, NoReturn

from allauth.account.adapter import DefaultAccountAdapter
from allauth.core.exceptions import ImmediateHttpResponse
from allauth.mfa.adapter import DefaultMFAAdapter
from allauth.socialaccount.adapter import DefaultSocialAccountAdapter
from allauth.socialaccount.models import SocialLogin
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from access import second_factors
from access.invitations import pending_invitations
from access.known_browsers import remember_browser
from access.models import User
from access.passwords import confirm_address
from access.sign_in_limits import password_attempt
from access.throttling import client_address
from access.tokens import digest_of

logger = logging.getLogger(__name__)

_UNREMARKABLE = ("account/messages/logged_in.txt", "account/messages/logged_out.txt")


class AccountAdapter(DefaultAccountAdapter):
    def is_open_for_signup(self, request: HttpRequest) -> bool:
        return False

    def get_client_ip(self, request: HttpRequest) -> str:
        return client_address(request)

    def post_login(self, request: HttpRequest, user: User, **options: Any) -> HttpResponse:
        return remember_browser(super().post_login(request, user, **options), user)

    def authenticate(self, request: HttpRequest, **credentials: Any) -> User | None:
        with password_attempt(request, credentials.get("email", "")) as attempt:
            user = super().authenticate(request, **credentials)
            attempt.is_right = user is not None
        return user

    def add_message(
        self,
        request: HttpRequest,
        level: int,
        message_template: str | None = None,
        *arguments: Any,
        **options: Any,
    ) -> None:
        if message_template not in _UNREMARKABLE:
            super().add_message(request, level, message_template, *arguments, **options)


class SecondFactorAdapter(DefaultMFAAdapter):
    def encrypt(self, text: str) -> str:
        return second_factors.encrypt(text)

    def decrypt(self, encrypted_text: str) -> str:
        return second_factors.decrypt(encrypted_text)


class SingleSignOnAdapter(DefaultSocialAccountAdapter):
    """An identity is tied to a user once, by an address that the provider vouches for."""

    def populate_user(self, request: HttpRequest, sociallogin: SocialLogin, data: Any) -> User:
        # A subject is unique only at its issuer, and an installation may change its provider.
        issuer = sociallogin.provider.server_url
        sociallogin.account.uid = digest_of(f"{issuer} {sociallogin.account.uid}")
        return sociallogin.user

    @transaction.atomic
    def pre_social_login(self, request: HttpRequest, sociallogin: SocialLogin) -> None:
        # allauth's "connect" would tie any identity to whoever is signed in.
        sociallogin.state["process"] = "login"
        if not sociallogin.is_existing:
            sociallogin.account.user = sociallogin.user = _user_for(request, sociallogin)
            sociallogin.account.save()
        if not sociallogin.user.is_active:
            _refuse(request, "This user has been deactivated.")

    def on_authentication_error(
        self, request: HttpRequest, provider: Any, error: Any = None, **details: Any
    ) -> NoReturn:
        logger.warning("Single sign-on failed: %s", details.get("exception") or error)
        _refuse(request, "Single sign-on was cancelled or did not succeed. Try again.")


def _user_for(request: HttpRequest, sociallogin: SocialLogin) -> User:
    claims = sociallogin.account.get_provider_account().get_user_data()
    verified = [address.email for address in sociallogin.email_addresses if address.verified]
    # allauth lower-cases the address, which can turn a letter of another alphabet into ours.
    if not verified or not claims["email"].isascii():
        _refuse(request, "Your sign-in provider did not confirm your email address.")
    email = verified[0].lower()
    if user := User.objects.filter(email=email).first():
        if not user.email_verified:
            confirm_address(user)
            messages.info(
                request,
                "Your address is now confirmed, and single sign-on replaces your password. "
                "Any earlier API tokens and second factor have been removed.",
            )
        return user
    if not pending_invitations().filter(email=email).exists():
        _refuse(request, f"{email} has not been invited. Ask an admin of your organization.")
    name = str(claims.get("name") or "")
    return User.objects.create_user(email, name=name[:150], email_verified=True)


def _refuse(request: HttpRequest, reason: str) -> NoReturn:
    messages.error(request, reason)
    raise ImmediateHttpResponse(redirect("account_login"))
