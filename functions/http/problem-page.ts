import { html } from 'hono/html';

/** Browsers say so outright only over https and on localhost. Old Java asks for HTML, then GIF, whatever it wants. */
export function isNavigation({ headers }: Request): boolean {
  if (/^Bearer\s/i.test(headers.get('authorization') ?? '')) return false;
  return (
    headers.get('sec-fetch-mode') === 'navigate' ||
    /^text\/html(?!, image\/gif)/.test(headers.get('accept') ?? '')
  );
}

const HEADINGS: Record<number, string> = {
  401: 'You are not signed in',
  404: 'There is nothing here',
  405: 'This address is not a page',
  410: 'This link has expired',
  429: 'Please wait a little',
};

/** Where the API's own words are meant for a script. */
const PLAIN_WORDS: Record<string, string> = {
  not_signed_in: 'Sign in to Reprise at this address, then try again.',
  method_not_allowed: 'It is meant for a script or an assistant, not for a browser.',
};

/** At these, the address itself is what is wrong, so a link to its home page would be refused too. */
const WRONG_ADDRESS = ['unknown_host', 'direct_call'];

/** What a person sees in place of JSON, when a link or a download leads to a refusal. */
export function problemPage({
  status,
  code,
  detail,
}: {
  status: number;
  code: string;
  detail: string;
}): string {
  const heading = HEADINGS[status] ?? 'That did not work';
  const way = html`<a href="/">${status === 401 ? 'Sign in' : 'Open Reprise'}</a>`;
  return String(html`<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${heading} · Reprise</title>
    <link rel="icon" href="/icon.svg">
    <link rel="stylesheet" href="/problem-page.css">
  </head>
  <body>
    <main>
      <h1>${heading}</h1>
      <p>${PLAIN_WORDS[code] ?? detail}</p>
      ${!WRONG_ADDRESS.includes(code) && way}
    </main>
  </body>
</html>
`);
}
