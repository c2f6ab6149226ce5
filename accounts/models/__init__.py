from accounts.models.decisions import Combination, Correction, Exclusion, Explanation, Inclusion
from accounts.models.entries import Batch, BookReserve, PresentParameters, Transaction
from accounts.models.imports import Import, SavedMapping
from accounts.models.plant import Account, Utility

__all__ = [
    "Account",
    "Batch",
    "BookReserve",
    "Combination",
    "Correction",
    "Exclusion",
    "Explanation",
    "Import",
    "Inclusion",
    "PresentParameters",
    "SavedMapping",
    "Transaction",
    "Utility",
]
