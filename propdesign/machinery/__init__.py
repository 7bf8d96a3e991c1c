"""Engines and motors."""
