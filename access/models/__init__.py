from access.models.api import ApiToken, IdempotentRequest
from access.models.history import AuditEvent
from access.models.organizations import Invitation, InvitationState, Membership, Organization
from access.models.users import User, UserRequest

__all__ = [
    "ApiToken",
    "AuditEvent",
    "IdempotentRequest",
    "Invitation",
    "InvitationState",
    "Membership",
    "Organization",
    "User",
    "UserRequest",
]
