import { Hono } from 'hono';
import { html } from 'hono/html';
import type { Env } from '../api/guard.ts';
import {
  ACCOUNT_NAME_RULE,
  allow,
  decline,
  readConsent,
  scopeDescriptions,
  signIn,
} from '../world/grants.ts';
import type { Site } from '../world/state.ts';
import { accountField, notice, render, warning } from './layout.ts';

export const consentPages = (site: Site) =>
  new Hono<Env>().on(['GET', 'POST'], '/api/v1/authorize', (c) => {
    const consent = readConsent(site, c.req.url);
    if (typeof consent === 'string') return notice(c, 400, 'Bad request', consent);

    const { decision, account: typed } = c.var.form;
    if (decision === 'decline') return c.redirect(decline(consent));
    const account = decision === 'allow' && signIn(site.state, typed ?? '');
    if (account) return c.redirect(allow(site, consent, account));

    const content = html`
      <h1>An app would like to connect to your account</h1>
      <form class="card" method="post">
        <p>${consent.permanent ? 'Until you disconnect it' : 'For one day'}, it will be able to:</p>
        <ul>${consent.scopes.map((scope) => html`<li>${scopeDescriptions.get(scope)}</li>`)}</ul>
        ${warning(decision && ACCOUNT_NAME_RULE)}
        ${accountField(site.state, typed)}
        <p class="meta">Choose an account, or type a new name to make one.</p>
        <button name="decision" value="allow">Allow</button>
        <button name="decision" value="decline" class="quiet" formnovalidate>Decline</button>
      </form>`;
    return render(c, 'Connect an app', content, decision ? 400 : 200);
  });
