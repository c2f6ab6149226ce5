"""How the API gives rules, and the reason that something is out of date."""

from typing import Any

from rest_framework import serializers


class RulesField(serializers.ListField):
    child = serializers.CharField()

    def __init__(self, of: str, **options: Any) -> None:
        help_text = f"The codes of the corrections that {of}."
        super().__init__(read_only=True, help_text=help_text, **options)


class OutdatedSerializer(serializers.Serializer):
    code = serializers.CharField(
        help_text="`inputs_changed`, `corrected`, or `may_be_corrected` if that is not known."
    )
    message = serializers.CharField()
