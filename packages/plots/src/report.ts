import type { Figure } from "./figure.ts";
import { escaped, markupOf } from "./markup.ts";
import { renderFigure } from "./render.ts";
import { REPORT_CSS } from "./report-style.ts";
import { runsOf } from "./svg.ts";
import type { Table } from "./table.ts";
import { THEME_CSS } from "./theme.ts";

export type Tone = "good" | "bad" | "neutral";

/** Text takes subscripts and superscripts as a figure's labels do. A command is kept to the letter. */
export type Block =
  | { readonly kind: "heading"; readonly text: string }
  | { readonly kind: "paragraph"; readonly text: string }
  | { readonly kind: "finding"; readonly badge: string; readonly tone: Tone; readonly text: string }
  | ({ readonly kind: "table"; readonly caption?: string } & Table)
  | { readonly kind: "figure"; readonly figure: Figure }
  | { readonly kind: "command"; readonly text: string };

export interface Report {
  readonly title: string;
  readonly blocks: readonly Block[];
}

function prose(text: string): string {
  const tagged = ({ text, level }: { text: string; level: number }): string =>
    level === 0 ? escaped(text) : level > 0 ? `<sup>${escaped(text)}</sup>` : `<sub>${escaped(text)}</sub>`;
  return runsOf(text).map(tagged).join("");
}

function tableHtml({ columns, rows, caption }: Table & { caption?: string }): string {
  const cell = (value: string | number | null): string => {
    const text = typeof value === "number" ? String(Number(value.toPrecision(6))) : (value ?? "–");
    return `<td${text.length > 40 ? ' class="long"' : ""}>${prose(text)}</td>`;
  };
  const head = columns.map((column) => `<th scope="col">${prose(column)}</th>`).join("");
  const body = rows.map((row) => `<tr>${row.map(cell).join("")}</tr>`).join("\n");
  const table = `<div class="scrolls" tabindex="0"><table><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table></div>`;
  return `<figure>${table}${caption === undefined ? "" : `<figcaption>${prose(caption)}</figcaption>`}</figure>`;
}

/** A figure is laid out twice, since shrinking the wide one to a phone would shrink its text too. */
function figureHtml(figure: Figure, document: Document): string {
  const layouts = Object.entries({ wide: 760, narrow: 350 }).map(
    ([name, width]) =>
      `<div class="${name}">${markupOf(renderFigure(figure, { document, width, medium: "page" }))}</div>`,
  );
  const caption = `<b>${prose(figure.title.replace(/\.?$/, "."))}</b> ${prose(figure.caption ?? "")}`;
  return `<figure>${layouts.join("")}<figcaption>${caption}</figcaption></figure>`;
}

function blockHtml(block: Block, document: Document): string {
  switch (block.kind) {
    case "heading":
      return `<h2>${prose(block.text)}</h2>`;
    case "paragraph":
      return `<p>${prose(block.text)}</p>`;
    case "finding":
      return `<p class="finding ${block.tone}"><b>${prose(block.badge)}</b> ${prose(block.text)}</p>`;
    case "table":
      return tableHtml(block);
    case "figure":
      return figureHtml(block.figure, document);
    case "command":
      return `<pre><code>${escaped(block.text)}</code></pre>`;
  }
}

/** One HTML page that loads nothing and runs nothing. */
export function renderReport({ title, blocks }: Report, document: Document): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<link rel="icon" href="data:,">
<title>${escaped(title)}</title>
<style>${THEME_CSS}${REPORT_CSS}</style>
</head>
<body>
<main>
<h1>${prose(title)}</h1>
${blocks.map((block) => blockHtml(block, document)).join("\n")}
</main>
</body>
</html>
`;
}
