from accounts.models.entries import Batch, BookReserve, PresentParameters, Transaction
from accounts.models.plant import Account, Utility

__all__ = ["Account", "Batch", "BookReserve", "PresentParameters", "Transaction", "Utility"]
