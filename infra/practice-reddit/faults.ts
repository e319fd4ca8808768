import type { LoggedRequest } from './requests.ts';

/** A string body is sent as HTML and anything else as JSON. `'drop'` closes the connection unanswered. */
export type Answer = { status: number; headers?: Record<string, string>; body?: unknown } | 'drop';

/** Runs while the client waits. Unless it gives an answer, the request goes on as usual. */
type Hook<Request> = (request: Request) => unknown;

interface Fault<Request> {
  /** A string must equal the whole path, which has no query and no trailing slash. */
  path: string | RegExp;
  /** How many requests it strikes: 1 unless given, and `Infinity` lasts until `clear()`. */
  times?: number;
  /** `'before'`, the default, strikes instead of the request; `'after'` once it has taken effect. */
  when?: 'before' | 'after';
  answer: Answer | Hook<Request>;
}

const isAnswer = (value: unknown): value is Answer =>
  value === 'drop' || typeof (value as { status?: unknown } | null | undefined)?.status === 'number';

export function createFaults<Request extends { path: string } = LoggedRequest>() {
  let pending: Required<Fault<Request>>[] = [];

  return {
    add({ times = 1, when = 'before', ...fault }: Fault<Request>): void {
      pending.push({ ...fault, times, when });
    },

    clear(): void {
      pending = [];
    },

    /** Uses up one strike of the oldest fault that matches, so that faults on one path play in order. */
    take({ path }: Request): Required<Fault<Request>> | undefined {
      const fault = pending.find(
        (fault) =>
          fault.times > 0 && (typeof fault.path === 'string' ? fault.path === path : path.match(fault.path)),
      );
      if (fault) fault.times -= 1;
      return fault;
    },
  };
}

export async function answerOf<Request>(
  { answer }: Fault<Request>,
  request: Request,
): Promise<Answer | undefined> {
  if (typeof answer !== 'function') return answer;
  const result = await answer(request);
  return isAnswer(result) ? result : undefined;
}

export function toResponse({ status, headers, body }: Exclude<Answer, 'drop'>): Response {
  const isText = typeof body === 'string';
  const all = new Headers({ 'content-type': `${isText ? 'text/html' : 'application/json'}; charset=UTF-8` });
  for (const [name, value] of Object.entries(headers ?? {})) all.set(name, value);
  return new Response((isText ? body : JSON.stringify(body)) || null, { status, headers: all });
}
