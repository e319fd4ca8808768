import * as z from 'zod';
import { flagSchema } from '../../http/input.ts';
import { loadOwned } from '../../http/owned.ts';
import { route } from '../../http/route.ts';
import { endWhatTokensMade } from '../../notifications/ending.ts';
import { changeSettings } from '../../notifications/settings.ts';
import { toIso } from '../../platform/clock.ts';
import { newId, ownedId } from '../../platform/ids.ts';
import { Problem } from '../../platform/problem.ts';
import { type ApiToken, users } from '../../users/user.ts';
import { TOKEN_SCOPES } from '../../values/token-scopes.ts';
import { API_TOKEN_PREFIX, changeOwnAccount } from '../authenticate.ts';
import { newToken } from '../secrets.ts';

const MAX_TOKENS = 20;
/** They sit on the user's item, which every request reads. */
const MAX_ADMIN_TOKENS = 500;

const scopeSchema = z
  .enum(TOKEN_SCOPES)
  .describe('`read` changes nothing. `drafts` also works on drafts, but can get nothing posted.');

export const apiTokenSchema = z.object({
  id: z.string(),
  name: z.string(),
  scope: scopeSchema,
  createdAt: z.iso.datetime(),
  lastUsedAt: z.iso.datetime().nullable().describe('To the hour.'),
});

export const viewOfApiToken = ({ id, name, scope = 'full', createdAt, lastUsedAt }: ApiToken) => ({
  id,
  name,
  scope,
  createdAt: toIso(createdAt),
  lastUsedAt: lastUsedAt === undefined ? null : toIso(lastUsedAt),
});

const list = route(
  {
    method: 'GET',
    path: '/api/user/tokens',
    summary: 'List my API tokens',
    access: 'session',
    response: z.array(apiTokenSchema),
  },
  async ({ user }) => (user.apiTokens ?? []).map(viewOfApiToken),
);

const create = route(
  {
    method: 'POST',
    path: '/api/user/tokens',
    summary: 'Make an API token',
    access: 'session',
    body: z.object({ name: z.string().trim().min(1).max(60), scope: scopeSchema.default('full') }),
    status: 201,
    response: apiTokenSchema.extend({ token: z.string().describe('Shown only this once.') }),
  },
  async ({ services, user, body: { name, scope } }) => {
    const { token, hash } = newToken(user.id);
    const apiToken = { id: ownedId(user.id), name, scope, hash, createdAt: services.clock.now() };
    await changeOwnAccount(services, user, ({ apiTokens = [], isAdmin }) => {
      const limit = isAdmin ? MAX_ADMIN_TOKENS : MAX_TOKENS;
      if (apiTokens.length >= limit)
        throw new Problem(400, 'token_limit', `You can have ${limit} API tokens. Revoke one first.`);
      return { apiTokens: [...apiTokens, apiToken] };
    });
    return { ...viewOfApiToken(apiToken), token: API_TOKEN_PREFIX + token };
  },
);

const revoke = route(
  {
    method: 'DELETE',
    path: '/api/user/tokens/{id}',
    summary: 'Revoke an API token, with the devices, channels and calendar address that it made',
    access: 'session',
    query: z.object({
      renewCalendar: flagSchema
        .default(false)
        .describe('Also replace the calendar address, if there is one. A `full` token could read it.'),
    }),
  },
  async ({ services, user, params, query }) => {
    const { id } = await loadOwned('API token', user.id, params.id, async ({ ownerId }) => {
      const owner = await users.get(services.table, { id: ownerId });
      return owner?.apiTokens?.find((token) => token.id === params.id);
    });
    const renewCalendar = () =>
      changeSettings(services.table, user.id, ({ calendarId }) => ({
        calendarId: calendarId && newId(),
        calendarTokenId: undefined,
      }));
    const endWhatItHas = async () => {
      if (query.renewCalendar) await renewCalendar();
      await endWhatTokensMade(services.table, user.id, [id]);
    };
    // Before, so that a failure can be tried again; and after, since the token worked until then.
    await endWhatItHas();
    await changeOwnAccount(services, user, ({ apiTokens = [] }) => ({
      apiTokens: apiTokens.filter((token) => token.id !== id),
    }));
    await endWhatItHas();
  },
);

export const apiTokenRoutes = [list, create, revoke] as const;
