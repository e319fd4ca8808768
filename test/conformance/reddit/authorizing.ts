import { grants, tokensOf } from '../../../functions/reddit/grant.ts';
import {
  exchangeCode,
  refreshTokens,
  revokeToken,
  startAuthorization,
} from '../../../functions/reddit/oauth.ts';
import { readPost } from '../../../functions/reddit/posts.ts';

const TOKENS = { accessToken: 'ACCESS_TOKEN_PLACEHOLDER', refreshToken: 'REFRESH_TOKEN_PLACEHOLDER' };

const exchange = ({ services, given }) => exchangeCode(services, given?.code ?? 'spent');
const refresh = ({ services, given }) => refreshTokens(services, given?.refreshToken ?? 'unknown');
const ownTokens = async ({ services, user }) =>
  tokensOf(services, await grants.get(services.table, { userId: user.id }));

export const authorizing = [
  {
    replay: ['token-code-ok'],
    call: exchange,
    gives: TOKENS,
    arrange: ({ services, world }) => ({
      code: new URL(world.approve(startAuthorization(services.settings).url)).searchParams.get('code'),
    }),
  },
  {
    replay: ['token-code-invalid-http200'],
    call: exchange,
    gives: { trouble: 'notConnected' },
    arrange: () => ({}),
  },
  { replay: ['token-refresh-ok'], call: refresh, gives: TOKENS, arrange: ownTokens },
  {
    replay: ['token-refresh-invalid-400'],
    call: refresh,
    gives: { trouble: 'notConnected' },
    arrange: () => ({}),
  },
  {
    replay: ['token-bad-client-401'],
    call({ services }) {
      const reddit = {
        ...services.settings.reddit,
        credentials: { clientId: 'other', clientSecret: 'wrong' },
      };
      return refresh({ services: { ...services, settings: { ...services.settings, reddit } } });
    },
    gives: { trouble: 'clientRefused' },
    arrange: () => ({}),
  },
  {
    replay: ['token-revoke-ok'],
    call: ({ services, given }) => revokeToken(services, given?.refreshToken ?? 'unknown'),
    gives: undefined,
    arrange: ownTokens,
  },
  {
    replay: ['me-ok'],
    async call({ services, user }) {
      await grants.change(services.table, { userId: user.id }, (all) => ({
        ...all,
        verifiedAt: undefined,
      }));
      return (await user.get('/api/isAccessTokenValid')).body;
    },
    gives: true,
    arrange: () => ({}),
  },
  {
    replay: ['api-401-invalid-token', 'token-refresh-ok', 'info-unknown-id'],
    anyEndpoint: true,
    call: ({ account }) => readPost(account, '0'),
    gives: undefined,
    arrange: ({ world }) => world.expireAccessTokens(),
  },
  {
    replay: ['api-403-insufficient-scope'],
    anyEndpoint: true,
    call: ({ account }) => readPost(account, '0'),
    gives: { trouble: 'notConnected', message: /lacks a permission/ },
  },
];
