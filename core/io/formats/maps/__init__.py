"""GPX, KML and GeoJSON: points on a map, whose heights are taken to be of the ground."""
