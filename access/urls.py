from allauth.account import views as account
from allauth.mfa.base import views as second_factor
from allauth.mfa.recovery_codes import views as recovery_codes
from allauth.mfa.totp import views as totp
from allauth.socialaccount.providers.openid_connect import views as openid
from django.urls import include, path
from django.views.decorators.http import require_POST
from django.views.generic import RedirectView

from access.views import (
    entrance,
    history,
    invitations,
    members,
    organizations,
    passwords,
    profile,
    setup,
    tokens,
)

_PROVIDER = {"provider_id": "sso"}

# Only the parts of allauth that are used, under the names it looks them up by.
signing_in = [
    path("", account.login, name="account_login"),
    path("code/", second_factor.authenticate, name="mfa_authenticate"),
    path("sso/", entrance.single_sign_on, _PROVIDER, name="openid_connect_login"),
    path("sso/callback/", openid.callback, _PROVIDER, name="openid_connect_callback"),
    path("forgotten/", passwords.forgotten, name="password-forgotten"),
    path("reset/<str:key>/", passwords.reset, name="password-reset"),
]
own_profile = [
    path("", profile.profile, name="profile"),
    path("password/", passwords.change, name="password-change"),
    path("confirm/", account.reauthenticate, name="account_reauthenticate"),
    path("confirm/code/", second_factor.reauthenticate, name="mfa_reauthenticate"),
    path("second-factor/", RedirectView.as_view(pattern_name="profile"), name="mfa_index"),
    path("second-factor/on/", totp.activate_totp, name="mfa_activate_totp"),
    path("second-factor/off/", totp.deactivate_totp, name="mfa_deactivate_totp"),
    path("recovery-codes/", recovery_codes.view_recovery_codes, name="mfa_view_recovery_codes"),
    path(
        "recovery-codes/new/",
        recovery_codes.generate_recovery_codes,
        name="mfa_generate_recovery_codes",
    ),
]
one_organization = [
    path("", members.members, name="members"),
    path("rename/", organizations.rename, name="organization-rename"),
    path("audit-log/", history.audit_log, name="audit-log"),
]
one_member = [
    path("role/", members.set_role, name="member-role"),
    path("remove/", members.remove, name="member-remove"),
    path("reset-password/", members.reset_password, name="member-reset-password"),
]

urlpatterns = [
    path("setup/<str:key>/", setup.setup, name="setup"),
    path("join/<str:key>/", invitations.invitation, name="invitation"),
    path("sign-in/", include(signing_in)),
    path("sign-out/", require_POST(account.logout), name="account_logout"),
    path("profile/", include(own_profile)),
    path("tokens/", tokens.tokens, name="tokens"),
    path("tokens/<int:apitoken_id>/revoke/", tokens.revoke, name="token-revoke"),
    path("organizations/", organizations.organizations, name="organizations"),
    path("organizations/new/", organizations.new, name="organization-new"),
    path("organizations/<int:organization_id>/", include(one_organization)),
    path("members/<int:membership_id>/", include(one_member)),
    path("invitations/<int:invitation_id>/revoke/", members.revoke, name="invitation-revoke"),
]
