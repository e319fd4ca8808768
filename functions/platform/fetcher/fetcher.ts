import type { LookupAddress } from 'node:dns';

export interface FetchedHead {
  /** Where the redirects ended. */
  url: string;
  status: number;
  /** Names are in lower case. */
  headers: Record<string, string>;
}

export interface Fetched extends FetchedHead {
  /** Decompressed. */
  body: Buffer;
}

export interface FetchRequest {
  /** It carries a password or a token, so plain http is only for a host that the operator has listed. */
  isSecret?: boolean;
  /** A GET follows redirects. The others never do: their answer is returned as it is. */
  method?: 'GET' | 'POST' | 'DELETE';
  headers?: Record<string, string>;
  body?: Uint8Array | string;
  /** Return false to hang up after the headers, and get an empty body. */
  wantsBody?: (head: FetchedHead) => boolean;
  /** False returns a GET's redirect as it is, so that credentials go nowhere else. */
  followsRedirects?: boolean;
  /** Allows a minute, for a server that does slow work before it answers. */
  isPatient?: boolean;
  /** Milliseconds. It can only shorten the usual limit. */
  timeLimit?: number;
}

/** The only way to an address that a user supplied. Both methods reject with a `FetchFailure`. */
export interface Fetcher {
  /** Any HTTP status is an answer, not a failure. */
  fetch(url: string, request?: FetchRequest): Promise<Fetched>;
  /** Refuses what can be refused without the network, for an address that is saved now and fetched later. */
  check(url: string): Promise<void>;
}

export interface FetcherOptions {
  /** `host:port` pairs that may be reached although they are private. */
  allowHosts: string[];
  resolveName?: (hostname: string) => Promise<LookupAddress[]>;
}
