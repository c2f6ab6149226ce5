"""Reading small files written inline."""

import pytest

from accounts.reading import Question, ReadOptions, read
from depmath.problems import InputError

AGED = "account,vintage,year,type,amount\n"


def reading(content, **options):
    data = content.encode() if isinstance(content, str) else content
    return read(data, "export", ReadOptions.parse(options))


def entries(content, names="year type cents", **options):
    return [
        tuple(row) for row in reading(content, **options).entries[names.split()].to_numpy(object)
    ]


def column(content, name, **options):
    return reading(content, **options).entries[name].tolist()


def warnings(content, **options):
    return {warning.code: warning.message for warning in reading(content, **options).warnings}


def refusal(content, **options):
    with pytest.raises(InputError) as raised:
        reading(content, **options)
    return str(raised.value)


def question(content, **options):
    with pytest.raises(Question) as raised:
        reading(content, **options)
    return raised.value
