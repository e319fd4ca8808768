import { MINUTE, SECOND } from '../platform/clock.ts';
import type { Message } from './message.ts';
import type { BuiltIn, Topic } from './topics.ts';

export const ADDED_KINDS = ['ntfy', 'telegram', 'webhook'] as const;

/** One way to tell one user something. It knows a message, and no post. */
export interface Channel {
  id: string;
  kind: BuiltIn | (typeof ADDED_KINDS)[number];
  name: string;
  topics: Record<Topic, boolean>;
  /** Why it can send nothing yet, as a sentence. */
  obstacle?: string | undefined;
  /** What it sends reaches nobody, as when mail is only written to files. */
  isDeadEnd?: boolean;
  /** Names each place where its messages may reach a phone, so that "it arrived" ends when they change. */
  phones: string[];
  /** Throws if the message was not taken. */
  send(message: Message): Promise<void>;
}

/** The other side's doing, and no fault of Reprise. Its message is a sentence for the user, with no secret in it. */
export class ChannelFailure extends Error {
  /** Another try would fail in the same way. */
  readonly isFinal: boolean;
  /** The other side has asked to be left alone for this long. */
  readonly wait: number | undefined;

  constructor(
    message: string,
    { isFinal = false, wait }: { isFinal?: boolean; wait?: number | undefined } = {},
  ) {
    super(message);
    this.isFinal = isFinal;
    this.wait = wait;
  }
}

/** No answer came at all, which may be the doing of this machine's own network. */
export class NoAnswer extends ChannelFailure {}

const LONGEST_WAIT = 60 * MINUTE;

/** What a 429 asks for, given in seconds if at all. */
export const waitOf = (seconds: unknown): number =>
  Number(seconds) > 0 ? Math.min(Number(seconds) * SECOND, LONGEST_WAIT) : MINUTE;
