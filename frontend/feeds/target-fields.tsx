import { Plus, X } from 'lucide-react';
import { ConnectionField } from '../connections/connection-field.tsx';
import { movedTo, useConnections } from '../connections/connections.ts';
import { SubredditField } from '../subreddits/subreddit-field.tsx';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';

const MOST_OTHERS = 4;

export interface Target {
  subreddit: string;
  connectionId: string;
  flairText: string;
}

interface TargetFieldsProps {
  /** Where the API has this place. */
  path: string;
  value: Target;
  onChange: (change: Partial<Target>) => void;
}

export function PlaceFields({ path, value, onChange }: TargetFieldsProps) {
  const connection = useConnections().byId(value.connectionId);
  return (
    <>
      <ConnectionField
        name={`${path}.connectionId`}
        value={value.connectionId}
        onChange={(chosen) => onChange(movedTo(chosen, connection))}
      />
      <SubredditField
        name={`${path}.subreddit`}
        connectionId={value.connectionId}
        value={value.subreddit}
        onChange={(subreddit) => onChange({ subreddit })}
      />
    </>
  );
}

export function FlairNameField({ path, value, onChange }: TargetFieldsProps) {
  if (!useConnections().byId(value.connectionId).supports.includes('flair')) return null;
  return (
    <TextField
      name={`${path}.flairText`}
      label="Flair"
      hint="Its name in the subreddit, if you need one."
      value={value.flairText}
      onChange={(flairText) => onChange({ flairText })}
    />
  );
}

export type OtherTarget = Target & { key: number };

export function OtherTargets({
  value,
  onChange,
}: {
  value: OtherTarget[];
  onChange: (all: OtherTarget[]) => void;
}) {
  const { usual } = useConnections();
  const blank = { key: (value.at(-1)?.key ?? 0) + 1, subreddit: '', connectionId: usual.id, flairText: '' };
  return (
    <>
      <p className="muted small">
        Each gets a post of its own, and those on one network keep apart in time. The same link in many places
        counts as spam, so keep them few.
      </p>
      {value.map((target, index) => {
        const props = {
          path: `autoPost.otherTargets.${index}`,
          value: target,
          onChange: (change: Partial<Target>) => onChange(value.with(index, { ...target, ...change })),
        };
        return (
          <fieldset key={target.key} className="stack" aria-label={`Place ${index + 2}`}>
            <PlaceFields {...props} />
            <FlairNameField {...props} />
            <div className="row">
              <Button size="small" onClick={() => onChange(value.toSpliced(index, 1))}>
                <X /> Remove place {index + 2}
              </Button>
            </div>
          </fieldset>
        );
      })}
      {value.length < MOST_OTHERS && (
        <div className="row">
          <Button size="small" onClick={() => onChange([...value, blank])}>
            <Plus /> Add a place
          </Button>
        </div>
      )}
    </>
  );
}
