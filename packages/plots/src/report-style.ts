export const REPORT_CSS = `
:root { color-scheme: light dark; --line: color-mix(in srgb, var(--guide) 30%, transparent); }
body { margin: 0; background: var(--ground); color: var(--ink); font: 16px/1.55 system-ui, sans-serif; }
main { max-width: 760px; margin: 0 auto; padding: 32px 16px 64px; overflow-wrap: anywhere; }
h1 { font-size: 1.6rem; line-height: 1.25; margin: 0 0 1rem; }
h2 { font-size: 1.2rem; margin: 2.5rem 0 0.75rem; padding-top: 1rem; border-top: 1px solid var(--line); }
sub, sup { line-height: 0; }
figure { margin: 1.5rem 0; break-inside: avoid; }
figcaption { margin-top: 0.5rem; font-size: 0.875rem; color: var(--guide); }
figcaption b { color: var(--ink); font-weight: 600; }
svg { display: block; width: 100%; height: auto; }
.narrow { display: none; }
@media screen and (max-width: 560px) { .wide { display: none; } .narrow { display: block; } }
.scrolls { overflow-x: auto; }
table { border-collapse: collapse; min-width: 100%; font-size: 0.875rem; font-variant-numeric: tabular-nums; }
th, td { padding: 0.35rem 1rem 0.35rem 0; text-align: left; vertical-align: top; border-bottom: 1px solid var(--line); }
th { font-weight: 600; border-color: var(--guide); overflow-wrap: normal; vertical-align: bottom; }
td { white-space: nowrap; }
td.long { white-space: normal; min-width: 16rem; }
pre { padding: 0.75rem 1rem; border: 1px solid var(--line); border-radius: 6px; font-size: 0.875rem; white-space: pre-wrap; }
.finding { --tone: var(--guide); padding-left: 0.875rem; border-left: 4px solid var(--tone); }
.finding.good { --tone: var(--series-3); }
.finding.bad { --tone: var(--series-4); }
.finding b { display: block; }
`;
