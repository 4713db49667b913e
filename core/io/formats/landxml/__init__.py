"""LandXML 1.0 to 2.0, with Inframodel and J-LandXML."""
