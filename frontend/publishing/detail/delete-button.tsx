import { Trash2 } from 'lucide-react';
import { useState } from 'react';
import { useLocation } from 'wouter';
import { api } from '../../api/client.ts';
import { useConnections } from '../../connections/connections.ts';
import type { Post } from '../../posts/post.ts';
import { ConfirmButton } from '../../ui/dialog.tsx';
import { Checkbox } from '../../ui/fields.tsx';
import { toast } from '../../ui/toast.tsx';
import { lastListAddress } from '../list/list-address.ts';

export function DeleteButton({ post }: { post: Post }) {
  const [, navigate] = useLocation();
  const [fromReddit, setFromReddit] = useState(false);
  const { canPost } = useConnections().byId(post.connectionId);
  const network = post.networkName;
  const isOnReddit = post.detailedStatus.some(({ outcome }) =>
    ['live', 'succeeded', 'missed'].includes(outcome),
  );
  const isPending = post.state === 'scheduled';

  async function remove() {
    await api('DELETE /api/scheduledPosts/{id}', { params: { id: post.id }, query: { fromReddit } });
    toast(fromReddit ? `Deleted here and on ${network}.` : 'Deleted from Reprise.');
    navigate(lastListAddress(), { replace: true });
  }
  return (
    <ConfirmButton
      label={
        <>
          <Trash2 /> Delete
        </>
      }
      button={{ disabled: post.state === 'submitting' }}
      title="Delete this post?"
      confirmLabel="Delete"
      onConfirm={remove}
    >
      <p>
        {isPending && 'It will not go out. '}Reprise forgets its text and its history. This cannot be undone.
        {isOnReddit && !fromReddit && ` It stays on ${network}.`}
      </p>
      {isOnReddit && canPost && (
        <Checkbox label={`Delete it from ${network} too`} value={fromReddit} onChange={setFromReddit} />
      )}
    </ConfirmButton>
  );
}
