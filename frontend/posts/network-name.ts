const NAMES: Record<string, string> = { reddit: 'Reddit', lemmy: 'Lemmy', piefed: 'PieFed' };

/** Of a post, a reminder or a connection. */
export const networkName = ({ network }: { network: string }): string => NAMES[network] ?? network;
