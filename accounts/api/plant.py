from access.api.base import EditableViewSet, OwnedSerializer
from accounts.models import Account, Utility


class UtilitySerializer(OwnedSerializer):
    class Meta:
        model = Utility
        fields = ["id", "organization", "name", "is_simulated"]
        fixed_fields = ["organization"]


class UtilityViewSet(EditableViewSet):
    queryset = Utility.objects.all()
    serializer_class = UtilitySerializer
    filterset_fields = ["organization", "name"]


class AccountSerializer(OwnedSerializer):
    class Meta:
        model = Account
        fields = ["id", "utility", "number", "title", "function", "site", "unit", "is_simulated"]
        fixed_fields = ["utility"]


class AccountViewSet(EditableViewSet):
    queryset = Account.objects.all()
    serializer_class = AccountSerializer
    filterset_fields = ["utility", "number", "function", "site", "unit"]
