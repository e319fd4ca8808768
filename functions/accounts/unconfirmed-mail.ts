import { Problem } from '../platform/problem.ts';
import type { Services } from '../services.ts';
import { countTry } from '../users/throttles.ts';

/** `name+anything@` is one mailbox nearly everywhere, and Gmail also ignores dots. */
function mailboxOf(address: string): string {
  const untagged = address.toLowerCase().replace(/\+[^@]*@/, '@');
  const [, gmailName] = /^(.*)@(?:gmail|googlemail)\.com$/.exec(untagged) ?? [];
  return gmailName ? `${gmailName.replaceAll('.', '')}@gmail.com` : untagged;
}

/** Anyone can type another person's address, so all mail to an unconfirmed one shares a count. Throws 429. */
export const countUnconfirmedMail = (services: Services, address: string): Promise<void> =>
  countTry(services, 'mailByAddress', mailboxOf(address));

/** For requests that succeed whether or not their mail goes out. */
export async function mayMailUnconfirmed(services: Services, address: string): Promise<boolean> {
  try {
    await countUnconfirmedMail(services, address);
    return true;
  } catch (error) {
    if (!(error instanceof Problem) || error.status !== 429) throw error;
    services.log.warn('Held back a mail: its unconfirmed address has had ten in an hour');
    return false;
  }
}
