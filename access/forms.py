"""allauth's forms for a second factor's code, under the limits of `access.sign_in_limits`."""

from allauth.core import context
from allauth.mfa.base import forms as second_factor
from allauth.mfa.totp import forms as totp

from access.models import User
from access.sign_in_limits import code_attempt


class _LimitedCode:
    user: User

    def clean_code(self) -> str:
        with code_attempt(context.request, self.user) as attempt:
            code: str = super().clean_code()  # type: ignore[misc]
            attempt.is_right = True
        return code


class AuthenticateForm(_LimitedCode, second_factor.AuthenticateForm):
    pass


class ReauthenticateForm(_LimitedCode, second_factor.ReauthenticateForm):
    pass


class ActivateTOTPForm(_LimitedCode, totp.ActivateTOTPForm):
    pass
