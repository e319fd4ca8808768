import { keepPreviousData, useMutation, useQuery } from '@tanstack/react-query';
import {
  type ApiError,
  type Endpoint,
  type InputArguments,
  type InputOf,
  type ResponseOf,
  send,
} from './client.ts';
import { refreshAll, shouldRetryLookup } from './query-client.ts';

type Readable = Extract<Endpoint, `${'GET' | 'POST'} ${string}`>;

interface ReadOptions<Data> {
  enabled?: boolean;
  /** Milliseconds between reloads while the tab is visible. */
  refetchInterval?: number | ((data: Data | undefined) => number | false);
  /** For answers that come from Reddit or another site: kept five minutes, and not reloaded after changes. */
  isLookup?: boolean;
  /** Shows the last answer while one for new input loads. */
  keepPrevious?: boolean;
}

function useRead<Data>(
  queryKey: unknown[],
  read: (signal: AbortSignal) => Promise<Data>,
  { enabled, refetchInterval, isLookup, keepPrevious }: ReadOptions<Data> = {},
) {
  return useQuery<Data>({
    queryKey,
    queryFn: ({ signal }) => read(signal),
    enabled,
    meta: { isLookup },
    refetchInterval:
      typeof refetchInterval === 'function' ? ({ state }) => refetchInterval(state.data) : refetchInterval,
    ...(keepPrevious && { placeholderData: keepPreviousData }),
    ...(isLookup && { staleTime: 300_000, refetchOnWindowFocus: false, retry: shouldRetryLookup }),
  });
}

export function useApi<E extends Readable>(
  endpoint: E,
  ...[input, options]: InputArguments<E, [options?: ReadOptions<ResponseOf<E>>]>
) {
  return useRead(
    [endpoint, input ?? {}],
    async (signal) => (await send(endpoint, input as object | undefined, signal)).data as ResponseOf<E>,
    options,
  );
}

interface Paged<Items> {
  items: Items;
  total: number;
}

/** One page of a list, with the total. */
export function usePagedApi<E extends Readable>(
  endpoint: E,
  ...[input, options]: InputArguments<E, [options?: ReadOptions<Paged<ResponseOf<E>>>]>
) {
  return useRead(
    [endpoint, input ?? {}, 'paged'],
    async (signal) => {
      const { data, total } = await send(endpoint, input as object | undefined, signal);
      return { items: data as ResponseOf<E>, total };
    },
    { keepPrevious: true, ...options },
  );
}

interface ChangeOptions<Result, Input> {
  onSuccess?: (result: Result, input: Input) => void;
  onError?: (error: ApiError) => void;
}

/** Runs `change`, then reloads what is on screen; it is pending until the screen is current. */
export function useChange<Result, Input = void>(
  change: (input: Input) => Promise<Result>,
  { onSuccess, onError }: ChangeOptions<Result, Input> = {},
) {
  return useMutation({
    mutationFn: change,
    onSuccess: (result, input) => {
      onSuccess?.(result, input);
      return refreshAll();
    },
    onError: (error) => {
      onError?.(error);
      if (error.status === 409) void refreshAll();
    },
  });
}

export function useApiMutation<E extends Endpoint>(
  endpoint: E,
  options?: ChangeOptions<ResponseOf<E>, InputOf<E>>,
) {
  return useChange(
    async (input: InputOf<E>) => (await send(endpoint, input as object)).data as ResponseOf<E>,
    options,
  );
}
