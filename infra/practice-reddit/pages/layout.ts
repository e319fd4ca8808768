import type { Context } from 'hono';
import { html, raw } from 'hono/html';
import { DEFAULT_ACCOUNT } from '../world/grants.ts';
import type { State } from '../world/state.ts';

export type Markup = ReturnType<typeof html>;
type Status = 200 | 400 | 404;

const styles = `
:root { color-scheme: light dark; --page: #f3f5f7; --card: #fff; --ink: #1b2530; --faint: #55626f;
  --line: #cfd6dd; --accent: #0b6258; --warn: #a3261b; }
@media (prefers-color-scheme: dark) { :root { --page: #12171c; --card: #1c232b; --ink: #e8edf2;
  --faint: #a3b0bd; --line: #3a4652; --accent: #66d1c1; --warn: #ff9c92; } }
* { box-sizing: border-box; }
body { margin: 0; background: var(--page); color: var(--ink); font: 1rem/1.5 system-ui, sans-serif;
  overflow-wrap: anywhere; }
header { background: #0b6258; color: #fff; padding: .75rem 1rem; text-align: center; }
header a { color: inherit; font-weight: 700; font-size: 1.15rem; text-decoration: none; }
header p { margin: 0; font-size: .875rem; }
main { max-width: 42rem; margin: 0 auto; padding: 1rem; }
h1 { font-size: 1.4rem; line-height: 1.25; margin: .5rem 0; }
h2 { font-size: 1.1rem; margin: .5rem 0; }
a { color: var(--accent); }
.card { background: var(--card); border: 1px solid var(--line); border-radius: .6rem; padding: .75rem 1rem;
  margin: .75rem 0; }
.meta { color: var(--faint); font-size: .875rem; margin: .25rem 0; }
.tag { border: 1px solid var(--line); border-radius: 1rem; padding: 0 .5rem; margin-right: .25rem; }
.text { white-space: pre-wrap; }
.warn { color: var(--warn); font-weight: 600; }
time { white-space: nowrap; }
figure { margin: .75rem 0; }
img { max-width: 100%; border-radius: .4rem; }
label { display: block; margin: .75rem 0; font-weight: 600; }
input, textarea, select, button { font: inherit; color: inherit; }
input:not([type=checkbox]), textarea, select { display: block; width: 100%; padding: .6rem; font-weight: 400;
  background: var(--card); border: 1px solid var(--faint); border-radius: .4rem; }
button { min-height: 2.75rem; padding: 0 1.5rem; margin: .25rem .5rem .25rem 0; font-weight: 600; cursor: pointer;
  color: var(--card); background: var(--accent); border: 1px solid var(--accent); border-radius: 1.5rem; }
button.quiet { color: var(--accent); background: none; }
`;

export const render = (c: Context, title: string, content: Markup, status: Status = 200) =>
  c.html(
    html`<!doctype html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <title>${title} · Practice Reddit</title>
  <link rel="icon" href="data:,">
  <style>${raw(styles)}</style>
</head>
<body>
  <header><a href="/">Practice Reddit</a><p>Not the real Reddit. Nothing here leaves this machine.</p></header>
  <main>${content}</main>
</body>
</html>`,
    status,
    { 'content-security-policy': "default-src 'none'; img-src 'self' data:; style-src 'unsafe-inline'" },
  );

export const notice = (c: Context, status: Status, title: string, message: string) =>
  render(c, title, html`<h1>${title}</h1><p>${message}</p>`, status);

export const warning = (message: string | undefined) =>
  message && html`<p class="warn" role="alert">${message}</p>`;

/** There are no passwords here: typing a name is signing in. */
export const accountField = ({ accounts }: State, value = DEFAULT_ACCOUNT) => html`
  <label>Account <input name="account" list="accounts" value="${value}" autocapitalize="none" required></label>
  <datalist id="accounts">
    ${[...new Set([DEFAULT_ACCOUNT, ...accounts.values()])].map((name) => html`<option value="${name}"></option>`)}
  </datalist>`;
