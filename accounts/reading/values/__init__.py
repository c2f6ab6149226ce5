"""Reading numbers, dates and signs as accountants write them."""
