import { once } from 'node:events';
import { mkdtemp, rm } from 'node:fs/promises';
import { Agent } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { DynamoDBClient } from '@aws-sdk/client-dynamodb';
import { dynamoTable } from '../../../functions/platform/table/dynamo-table.ts';
import type { Table } from '../../../functions/platform/table/table.ts';
import { closeServer } from '../http/close-server.ts';
import { codeOf, OperatorError } from '../operator-error.ts';
import { openDynalite } from './corrections.ts';
import { ensureTable } from './create-table.ts';

export const TABLE_NAME = 'reprise';

export interface Database {
  client: DynamoDBClient;
  table: Table;
  socketPath: string;
  close(): Promise<void>;
}

export class DatabaseInUse extends OperatorError {}

function explain(error: Error, path: string | undefined): never {
  if (codeOf(error.cause) === 'LEVEL_LOCKED') {
    throw new DatabaseInUse(`Another Reprise is using ${path}. Stop it, or set DATA_DIR to another folder.`);
  }
  const reason = error.cause instanceof Error ? error.cause.message : error.message;
  throw new OperatorError(`The database in ${path} cannot be opened: ${reason}`);
}

/** Every option is given, so that the operator's own AWS configuration changes nothing. */
export function connect(socketPath: string): Database {
  process.env.AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED = 'true';
  const agentOptions = { socketPath, keepAlive: true, maxSockets: 32 };
  const client = new DynamoDBClient({
    endpoint: 'http://localhost',
    region: 'local',
    credentials: { accessKeyId: 'local', secretAccessKey: 'local' },
    defaultsMode: 'standard',
    retryMode: 'standard',
    useFipsEndpoint: false,
    useDualstackEndpoint: false,
    requestHandler: { httpAgent: new Agent(agentOptions), socketAcquisitionWarningTimeout: 600_000 },
  });
  return { client, table: dynamoTable(client, TABLE_NAME), socketPath, close: async () => client.destroy() };
}

/** A socket's path is silently cut to about 100 bytes, which could put it outside its private folder. */
const socketParent = () =>
  process.platform !== 'win32' && Buffer.byteLength(tmpdir()) > 75 ? '/tmp' : tmpdir();

/** DynamoDB's protocol in this process. Without a `path`, the data lives in memory. */
export async function openDatabase(path?: string): Promise<Database> {
  const server = await openDynalite(path).catch((error) => explain(error, path));
  // Dynalite checks no credentials, so it listens in a folder that only this user may enter, and on no port.
  const folder = await mkdtemp(join(socketParent(), 'reprise-'));
  const socketPath = process.platform === 'win32' ? join('\\\\?\\pipe', folder) : join(folder, 'database');
  server.keepAliveTimeout = 0;
  await once(server.listen(socketPath), 'listening');

  const database = connect(socketPath);
  await ensureTable(database.client, TABLE_NAME);
  return {
    ...database,
    async close() {
      await closeServer(server);
      await database.close();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
