import { succeeded } from '../support/client.ts';

/** A client that sends a new API token of this scope. */
export async function withScope(reprise, user, scope) {
  const { body } = await succeeded(user.post('/api/user/tokens', { name: `Sample ${scope} token`, scope }));
  return { ...reprise.newClient({ authorization: `Bearer ${body.token}` }), ...body };
}
