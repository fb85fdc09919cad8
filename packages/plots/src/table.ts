import { isDrawable, titleOf } from "./axes.ts";
import type { Figure, Values } from "./figure.ts";
import { plainText } from "./svg.ts";

export interface Table {
  readonly columns: readonly string[];
  /** Null is an empty cell. */
  readonly rows: readonly (readonly (string | number | null)[])[];
}

/** The data of a figure, one row for each point of each curve. */
export function figureTable({ panels }: Figure): Table {
  const rows = panels.flatMap((panel) => {
    const quantities = [panel.x, panel.y].map((axis) => plainText(titleOf(axis)));
    return panel.layers.flatMap((layer) => {
      if (layer.kind !== "line" && layer.kind !== "points" && layer.kind !== "area") return [];
      const { error, names } = layer.kind === "points" ? layer : {};
      const rowsOf = (series: string, y: Values): Table["rows"] =>
        layer.x.flatMap((x, i) => {
          if (!isDrawable(x) || !isDrawable(y[i])) return [];
          const bar = isDrawable(error?.[i]) ? error[i] : null;
          return [[plainText(panel.title ?? ""), series, plainText(names?.[i] ?? ""), ...quantities, x, y[i], bar]];
        });
      const series = plainText(layer.label ?? "");
      if (layer.kind !== "area") return rowsOf(series, layer.y);
      return [...rowsOf(`${series} (lower edge)`, layer.low), ...rowsOf(`${series} (upper edge)`, layer.high)];
    });
  });
  return { columns: ["panel", "series", "point", "xQuantity", "yQuantity", "x", "y", "yError"], rows };
}
