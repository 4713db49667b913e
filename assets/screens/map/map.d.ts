// What pages/map/map_chart.py and profile_chart.py tell the scripts, as their figures' `meta`.

/** West, south, east and north, in metres. */
type MapBounds = [number, number, number, number];

interface MapPlace {
  east: number;
  north: number;
}

/** The middle of the map, and its scale. */
interface MapView extends MapPlace {
  metresPerPx: number;
}

/** A display unit, and its size in metres. */
interface MapUnit {
  symbol: string;
  size: number;
}

/** Values at the nodes of a grid, north row first. The outer nodes lie on the bounds. */
interface MapNodes {
  bounds: MapBounds;
  columns: number;
}

/** An end of a search, or a place to pass. */
interface MapSearchPlace extends MapPlace {
  key: string;
  name: string;
}

interface MapMeta {
  /** The view is kept for as long as this stays the same. */
  subject: string;
  lines: MapBounds | null;
  /** Round the lines and all that a search has put on the map. */
  fitted: MapBounds | null;
  /** Round the routes of the open search. */
  found: MapBounds | null;
  /** The panel of a search is open, which gives the map another shape. */
  is_searching: boolean;
  /** Null unless the places of a search can be set. */
  places: MapSearchPlace[] | null;
  lines_margin_px: number;
  /** Further room above the lines, for the bar of cautions. */
  cautions_px: number;
  /** The least and the most metres to a pixel. */
  scale_range: [number, number];
  terrain: { key: string; bounds: MapBounds } | null;
  /** True north, clockwise from the grid's. */
  north_deg: number | null;
  nodes: (MapNodes & { longitudes: number[]; latitudes: number[] }) | null;
  units: string;
  length: MapUnit;
  distance: MapUnit;
  coordinate: MapUnit;
  /** The shown line, as the chords that draw it. */
  course: { at_m: number[]; east: number[]; north: number[] } | null;
}

interface MapFigure {
  data: unknown[];
  layout: { meta?: MapMeta; xaxis: object; yaxis: object };
}

/** That of any chart by distance. Only the map's profile has the last two. */
interface DistanceMeta {
  subject: string;
  metres_per_unit: number;
  origin_m: number;
  first_section_m: number;
}
