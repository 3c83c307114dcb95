"""The spectrum that a [spectrum] table describes, with its defaults noted."""

from dataclasses import replace

from ..curves import spectra
from . import schema
from .notes import Notes

# ASCE's site class of about the same shear-wave velocity, or else the softer one.
_EUROCODE_SITES = {"A": "B", "B": "C", "C": "D", "D": "E", "E": "E"}
_INDIAN_SITES = {"rock": "C", "medium": "D", "soft": "E"}


def site_spectrum(table: schema.Spectrum, notes: Notes, period: float = 0.0) -> spectra.ElasticSpectrum:
    """`period` is the building's first."""
    spectrum = _unscaled(table, notes, period)
    return replace(spectrum, acceleration=lambda period: table.scale * spectrum.acceleration(period))


def _unscaled(table: schema.Spectrum, notes: Notes, period: float) -> spectra.ElasticSpectrum:
    if table.SDS and table.SD1 and table.TL:
        return spectra.asce_7(table.SDS, table.SD1, table.TL)
    if table.Z and table.ground:
        if "scale" not in table.model_fields_set:
            notes.assume("spectrum.scale", 1, "IS 1893's design earthquake, Z/2; 2 gives the maximum considered")
        return spectra.is_1893(table.Z, table.ground)
    if not table.accelerations:
        return _eurocode(table, notes)
    if table.periods:
        spectrum = spectra.tabulated(table.periods, table.accelerations, table.TC, table.TD, period)
    else:
        spectrum = spectra.nbcc_2020(table.accelerations, table.TC, table.TD, period)
    if table.TC is None:
        why = f"the greatest Sa T over the greatest Sa from {min(period, spectra.USUAL_TC):.2f} s on"
        notes.assume("spectrum.TC", f"{spectrum.corner_period:.2f} s", why)
    if table.TD is None:
        notes.assume("spectrum.TD", f"{spectrum.long_period:.2f} s", "used only where walls drop the curve")
    return spectrum


def _eurocode(table: schema.Spectrum, notes: Notes) -> spectra.ElasticSpectrum:
    values = []
    for key, usual in zip(
        ("S", "TB", "TC", "TD"), spectra.EUROCODE_GROUNDS[table.type][table.ground or "A"], strict=True
    ):
        if getattr(table, key) is None:
            notes.assume(f"spectrum.{key}", usual, f"Eurocode 8, type {table.type}, ground {table.ground}")
        values.append(getattr(table, key) or usual)
    return spectra.eurocode(table.ag or 0.0, *values)


def site_class(table: schema.Spectrum, notes: Notes) -> str:
    """For the coefficient method's C1."""
    if table.ground is None:
        notes.assume("spectrum.ground", "site class D", "for the coefficient method alone")
        return "D"
    return {"eurocode-8": _EUROCODE_SITES, "is-1893": _INDIAN_SITES}.get(table.code, {}).get(table.ground, table.ground)
