import { api } from '../api/client.ts';
import { useChange } from '../api/hooks.ts';
import { Button } from '../ui/button.tsx';
import { Dialog } from '../ui/dialog.tsx';
import { TextField } from '../ui/fields.tsx';
import { Form, useFields } from '../ui/form.tsx';
import { toast } from '../ui/toast.tsx';
import type { Feed } from './feed.ts';

/** Edits `feed`, or adds a new one. */
export function FeedDialog({ feed, onClose }: { feed?: Feed; onClose: () => void }) {
  const { values: body, field } = useFields({ url: feed?.url ?? '', name: feed?.name ?? '' });
  const save = useChange(
    () =>
      feed
        ? api('PUT /api/myFeeds/{id}', { params: { id: feed.id }, body })
        : api('POST /api/myFeeds', { body }),
    {
      onSuccess({ name }) {
        toast(`${feed ? 'Saved' : 'Added'} ${name}.`);
        onClose();
      },
    },
  );
  return (
    <Dialog title={feed ? 'Edit feed' : 'Add a feed'} onClose={onClose}>
      <Form onSubmit={() => save.mutate()} error={save.error}>
        <TextField
          {...field('url')}
          label="Address"
          inputMode="url"
          autoCapitalize="none"
          spellCheck={false}
          placeholder="blog.example.com"
          hint="The site’s home page, or its RSS, Atom or JSON feed."
        />
        <TextField {...field('name')} label="Name" hint="Leave it empty to use the feed’s own title." />
        <div className="dialog-actions">
          <Button onClick={onClose}>Cancel</Button>
          <Button type="submit" variant="primary" isBusy={save.isPending}>
            {feed ? 'Save' : 'Add feed'}
          </Button>
        </div>
      </Form>
    </Dialog>
  );
}
