import { useState } from 'react';
import { useApiMutation } from '../api/hooks.ts';
import { toast, toastError } from '../ui/toast.tsx';
import type { Channel, Topic } from './channel.ts';

/** The props of a checkbox that switches one topic of one channel. It follows the hand at once, and goes back if saving fails. */
export function useTopicSwitch({ id, topics }: Channel, topic: Topic) {
  const [wanted, setWanted] = useState<boolean>();
  const save = useApiMutation('PUT /api/notifications/channels/{id}', {
    onSuccess: () => toast('Saved.'),
    onError: toastError,
  });
  const onChange = (value: boolean) => {
    setWanted(value);
    save.mutate(
      { params: { id }, body: { topics: { [topic]: value } } },
      { onSettled: () => setWanted(undefined) },
    );
  };
  return { value: wanted ?? topics[topic], onChange };
}
