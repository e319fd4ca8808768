import * as z from 'zod';
import { DestinationError } from '../destinations/error.ts';
import type { Services } from '../services.ts';
import type { DialectName } from './dialects.ts';
import { errorFor, type Reply, send } from './transport.ts';

const indexSchema = z.object({ links: z.array(z.object({ rel: z.string(), href: z.url() })) });
const nodeInfoSchema = z.object({ software: z.object({ name: z.string(), version: z.string() }) });

const unsupported = (message: string) => new DestinationError('refused', message);

function unknownServer(reply: Reply): DestinationError {
  const { host, status, location = '' } = reply;
  if (status >= 500) return errorFor(reply);
  const elsewhere = URL.canParse(location) && new URL(location).host;
  return unsupported(
    elsewhere && elsewhere !== host
      ? `${host} sends its visitors on to ${elsewhere}. If your account is there, enter that.`
      : `${host} does not answer as a Lemmy or PieFed server.`,
  );
}

/** By NodeInfo. Trying the APIs would mislead: PieFed and Lemmy 1.0 both answer a part of Lemmy 0.19's. */
export async function detectDialect(services: Services, server: string): Promise<DialectName> {
  const index = await send(services, server, { method: 'GET', path: '/.well-known/nodeinfo' });
  const link = indexSchema.safeParse(index.json).data?.links.find(({ rel }) => /\/schema\/2\.\d$/.test(rel));
  if (!link) throw unknownServer(index);
  // Only its path, so that the answer cannot send us to another host.
  const reply = await send(services, server, { method: 'GET', path: new URL(link.href).pathname });
  const software = nodeInfoSchema.safeParse(reply.json).data?.software;
  if (!software) throw unknownServer(reply);

  const name = software.name.toLowerCase();
  if (name === 'piefed') return 'piefed';
  if (name === 'lemmy' && /^v?0\.19\b/.test(software.version)) return 'lemmy0';
  if (name === 'lemmy' && /^v?1\./.test(software.version)) return 'lemmy1';
  const runs = `${software.name} ${software.version}`.slice(0, 60);
  throw unsupported(`${reply.host} runs ${runs}. Reprise works with Lemmy 0.19, Lemmy 1 and PieFed.`);
}
