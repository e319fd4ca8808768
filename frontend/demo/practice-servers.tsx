import { useApiMutation } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { toast, toastError } from '../ui/toast.tsx';
import { useDemo } from './demo-api.ts';

/** Saves typing the address and password of each. */
export function PracticeServers() {
  const servers = useDemo('GET /api/demo').data?.servers ?? [];
  const signIn = useApiMutation('POST /api/connections', {
    onSuccess: ({ accountName }) => toast(`Connected as ${accountName}. Post to its community “practice”.`),
    onError: toastError,
  });
  return (
    <div className="row">
      {servers.map(({ label, ...credentials }) => (
        <Button key={label} size="small" onClick={() => signIn.mutate({ body: credentials })}>
          Connect a practice {label}
        </Button>
      ))}
    </div>
  );
}
