from django.db import models

from depmath.rules import Rules, codes_of, rules_in_force, rules_in_words, rules_named


def codes_in_force() -> list[str]:
    return codes_of(rules_in_force())


class UnderRules(models.Model):
    """A record whose figures were settled under the rules of some release."""

    rules = models.JSONField(
        default=codes_in_force,
        blank=True,
        editable=False,
        help_text="The codes of the corrections that were in force.",
    )
    verdict = models.JSONField(
        default=dict,
        blank=True,
        editable=False,
        help_text="The `effect` of today's rules, and the `basis` on which that was found.",
    )

    class Meta:
        abstract = True

    @property
    def own_rules(self) -> Rules:
        return rules_named(self.rules)

    @property
    def rules_in_words(self) -> str:
        return rules_in_words(self.own_rules)
