import {
  fundamentalSummary,
  identificationSummary,
  type PaperStudy,
  type TextTable,
} from "@galmodes/experiments/paper";
import type { Block, Report } from "../report.ts";
import { fundamentalFigure, periodsFigure } from "./periods.ts";
import { portraitFigure } from "./portrait.ts";

function tableBlocks({ title, columns, rows, note }: TextTable): Block[] {
  return [
    { kind: "heading", text: title },
    { kind: "table", columns, rows, caption: note },
  ];
}

export function paperReport(study: PaperStudy & { readonly commandLine: string }): Report {
  const figures = [...study.portraits.map(portraitFigure), periodsFigure(study)];
  return {
    title: "Vandervoort (2004), recomputed",
    blocks: [
      {
        kind: "paragraph",
        text:
          "The table and the figures of MNRAS 348, 482, for the truncated Plummer models. Every number is computed " +
          "afresh, except in the rows marked as published. Units are R = ρ_{0} = πG = 1, with ρ_{0} the central density.",
      },
      ...tableBlocks(identificationSummary(study)),
      { kind: "heading", text: "The paper's figures" },
      ...figures.toSorted((p, q) => p.name.localeCompare(q.name)).map((figure): Block => ({ kind: "figure", figure })),
      ...tableBlocks(fundamentalSummary(study)),
      { kind: "figure", figure: fundamentalFigure(study) },
      { kind: "command", text: study.commandLine },
    ],
  };
}
