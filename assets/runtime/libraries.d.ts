// The parts of Dash, Plotly and AG Grid that our modules use.

type Field = HTMLInputElement | HTMLSelectElement | HTMLTextAreaElement;

interface Window {
  dash_clientside: { set_props(id: string, properties: Props): void };
  dash_component_api: { getLayout(id: string): { props: Props } | undefined };
  dash_ag_grid: { getApiAsync(id: string): Promise<import("ag-grid-community").GridApi> };
}

interface PlotlyAxis {
  _offset: number;
  _length: number;
  l2p(value: number): number;
  p2l(px: number): number;
}

/** Plotly adds these members once it has drawn the chart. */
interface PlotlyElement extends HTMLElement {
  on?(event: "plotly_afterplot" | "plotly_relayout" | "plotly_relayouting", listener: (change: RelayoutData) => void): void;
  once?(event: "plotly_afterplot", listener: () => void): void;
  _fullLayout?: { meta?: unknown; xaxis: PlotlyAxis; yaxis: PlotlyAxis };
}

interface ZoomableFigure {
  layout?: { meta?: { subject: string; metres_per_unit: number }; xaxis: { range: number[] } };
}

interface RelayoutData {
  "xaxis.autorange"?: boolean;
  "xaxis.range"?: number[];
  "xaxis.range[0]"?: number;
  "xaxis.range[1]"?: number;
  "yaxis.range[0]"?: number;
  "yaxis.range[1]"?: number;
}
