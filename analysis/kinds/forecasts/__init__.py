"""Kinds that give ranges, forecasts and simulations."""
