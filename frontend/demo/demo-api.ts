import { useQuery } from '@tanstack/react-query';
import type { DemoEndpoints } from '../../infra/local/demo/routes.ts';
import { send } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';
import { toastError } from '../ui/toast.tsx';

// The demo's routes exist only in the demo, so the app's own client does not list them.

type Endpoint = keyof DemoEndpoints;
type Input<E extends Endpoint> = Partial<Pick<DemoEndpoints[E], 'params' | 'body'>>;
export type DemoResponse<E extends Endpoint> = DemoEndpoints[E]['response'];

const call = async <E extends Endpoint>(endpoint: E, input: Input<E>) =>
  (await send(endpoint, input)).data as DemoResponse<E>;

export const useDemo = <E extends Endpoint>(endpoint: E, input: Input<E> = {}, refetchInterval?: number) =>
  useQuery({ queryKey: [endpoint, input], queryFn: () => call(endpoint, input), refetchInterval });

export const useDemoChange = <E extends Endpoint>(
  endpoint: E,
  onSuccess?: (result: DemoResponse<E>) => void,
) => useChange((input: Input<E>) => call(endpoint, input), { onSuccess, onError: toastError });
