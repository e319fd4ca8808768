import { MINUTE } from '../../platform/clock.ts';
import type { Services } from '../../services.ts';
import type { User } from '../../users/user.ts';
import { tellIfFailing } from '../account-notices.ts';
import { ChannelFailure } from '../channel.ts';
import { addedChannel, carries } from '../channels.ts';
import { onChannel } from '../deliver.ts';
import { seal, unseal } from '../sealing.ts';
import { type AddedChannel, changeChannel, settingsOf } from '../settings.ts';
import { type NtfySecrets, probe } from './client.ts';
import { type Outlook, planHolding } from './hold.ts';
import { type Holding, holdings, listHoldings } from './holdings.ts';
import { doubtWhatIsLost } from './lost.ts';

type LookAhead = (owner: User) => Promise<Outlook>;

const NOTHING: Outlook = { coming: [], until: 0 };

async function cover({ table }: Services, holding: Holding, coveredUntil: number | undefined): Promise<void> {
  await holdings.change(table, holding, (current) =>
    current.coveredUntil === coveredUntil ? undefined : { ...current, coveredUntil },
  );
}

async function holdOn(
  services: Services,
  user: User,
  added: AddedChannel,
  outlook: LookAhead,
): Promise<boolean> {
  const { table, keys } = services;
  const channel = addedChannel(services, user, added);
  const secrets = unseal<NtfySecrets>(keys, added);
  if (secrets.canHold === undefined) {
    // Storing what is learnt brings on the next round.
    const sealed = seal(keys, added.id, await probe(services, secrets));
    await changeChannel(table, user.id, added.id, () => ({ sealed }));
  }
  if (!secrets.canHold) return true;

  const fresh: Holding = { ownerId: user.id, id: added.id, sealed: added.sealed, held: {} };
  const stored = await holdings.upsert(table, fresh, (known) => (known ? undefined : fresh));
  const holding = await doubtWhatIsLost(services, stored ?? fresh, secrets);
  const isWanted = carries(channel, 'reminder');
  const { changes, coveredUntil } = planHolding(services, holding, isWanted ? await outlook(user) : NOTHING);
  if (changes.length > 0) {
    await cover(services, holding, undefined);
    const { failure, health } = await onChannel(services, user.id, channel, async () => {
      for (const change of changes) await change();
    });
    await tellIfFailing(services, health);
    if (failure?.cause) throw failure.cause;
    if (failure) return false;
  }
  await cover(services, holding, isWanted ? Math.floor(coveredUntil / MINUTE) * MINUTE : undefined);
  return true;
}

async function release(services: Services, holding: Holding, isGone: boolean): Promise<boolean> {
  await cover(services, holding, undefined);
  for (const change of planHolding(services, holding, NOTHING).changes) await change();
  // A disabled user may come back, and must not be rung again for what has rung.
  if (isGone) await holdings.remove(services.table, holding);
  return true;
}

/**
 * Leaves what is coming with each of the user's ntfy servers, and takes back what no longer is, also from a channel
 * or a user that has gone. Answers false if something remains to be done.
 */
export async function keepHeld(
  services: Services,
  ownerId: string,
  user: User | undefined,
  outlook: LookAhead,
): Promise<boolean> {
  const { table } = services;
  const channels = (await settingsOf(table, ownerId)).channels?.filter(({ kind }) => kind === 'ntfy') ?? [];
  const owner = user?.isDisabled ? undefined : user;
  const hasChannel = ({ id }: Holding) => channels.some((added) => added.id === id);
  const ended = (await listHoldings(table, ownerId)).filter((holding) => !owner || !hasChannel(holding));
  const work = [
    ...ended.map((holding) => release(services, holding, !user || !hasChannel(holding))),
    ...(owner ? channels.map((added) => holdOn(services, owner, added, outlook)) : []),
  ];
  const results = await Promise.all(
    work.map((done) =>
      done.catch((error) => (error instanceof ChannelFailure ? false : Promise.reject(error))),
    ),
  );
  return !results.includes(false);
}
