import { PRACTICE_PASSWORD } from '../../infra/practice-lemmy/world.ts';
import { succeeded } from '../support/client.ts';

export const CONNECTIONS = '/api/connections';

/** Makes the account on the practice server, and connects it. Answers with the connection. */
export async function connectLemmy(client, server, username) {
  server.world.person(username);
  const credentials = { server: server.url, username, password: PRACTICE_PASSWORD };
  return (await succeeded(client.post(CONNECTIONS, credentials))).body;
}
