"""The only code that loads OpenSeesPy. Exported scripts carry a copy of its loops."""
