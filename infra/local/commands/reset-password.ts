import { passwordResetLink } from '../../../functions/accounts/operator.ts';
import { visitDataFolder } from '../data-folder/open.ts';
import { OperatorError } from '../operator-error.ts';
import { commandServices } from '../services.ts';
import type { Configuration } from '../settings.ts';

/** Prints a link, so that no password passes through the shell's history. */
export async function resetPassword(configuration: Configuration, nameOrAddress: string): Promise<void> {
  const link = await visitDataFolder(configuration.DATA_DIR, (data) =>
    passwordResetLink(commandServices(configuration, data), nameOrAddress),
  );
  if (!link)
    throw new OperatorError(
      `No account has the username or address "${nameOrAddress}". If several gave that address, use the username.`,
    );
  console.log(`With Reprise running, open this one-time link to choose a new password:\n${link}`);
}
