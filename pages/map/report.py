"""The map in the report."""

from pages.runtime.blocks import ReportSection

SECTIONS: list[ReportSection] = []
