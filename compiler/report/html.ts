import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { packageFile } from '../disk/installation.js';
import type { ReportData } from './model.js';

const MARK = '<meta name="generator" content="hookc report">';

export function isReport(text: string): boolean {
  return text.slice(0, 200).includes(MARK);
}

function hashOf(text: string): string {
  return `'sha256-${createHash('sha256').update(text).digest('base64')}'`;
}

/**
 * One page that holds everything. The project's text enters it only as JSON, which the script turns into text nodes.
 * The policy then lets no other script run, and no request leave.
 */
export function toHtml(data: ReportData): string {
  const script = readFileSync(packageFile('dist/report/main.js'), 'utf8');
  const style = readFileSync(packageFile('dist/report/style.css'), 'utf8');
  const policy = `default-src 'none'; script-src ${hashOf(script)}; style-src ${hashOf(style)}; img-src data:`;
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${MARK}
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>hookc report</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<noscript>This report needs JavaScript. "hookc list" and "hookc explain" print the same on a terminal.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll('<', '\\u003c')}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}
