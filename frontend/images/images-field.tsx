import { ImagePlus } from 'lucide-react';
import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { Button } from '../ui/button.tsx';
import { count } from '../ui/count.ts';
import { useFieldError } from '../ui/form.tsx';
import { type ChosenImage, ImageList } from './image-list.tsx';
import { ACCEPTED_TYPES, MAX_MEGABYTES } from './upload.ts';
import { UploadRow } from './upload-row.tsx';
import { useDroppedFiles } from './use-dropped-files.ts';
import { useUploads } from './use-uploads.ts';
import './media.css';

const MAX_IMAGES = 20;

interface ImagesFieldProps {
  value: ChosenImage[];
  /** How many the post's network takes. */
  most?: number;
  onChange: (images: ChosenImage[]) => void;
  /** True while a file is on its way, when the post should not be saved yet. */
  onBusyChange: (isBusy: boolean) => void;
}

export function ImagesField({ value, most = MAX_IMAGES, onChange, onBusyChange }: ImagesFieldProps) {
  const fileInput = useRef<HTMLInputElement>(null);
  const chooseButton = useRef<HTMLButtonElement>(null);
  const [announcement, announce] = useState('');
  const [leftOut, setLeftOut] = useState(0);
  const formError = useFieldError('images');
  const { uploads, start, cancel, running } = useUploads((id, file) => {
    onChange([...value, { id, caption: '' }]);
    announce(`Added ${file.name}.`);
  });
  const room = Math.max(most - value.length - running, 0);

  function add(files: File[]) {
    for (const file of files.slice(0, room)) start(file);
    setLeftOut(Math.max(files.length - room, 0));
  }
  const isDragging = useDroppedFiles(add);

  function remove(index: number) {
    onChange(value.toSpliced(index, 1));
    setLeftOut(0);
    announce(`Removed image ${index + 1}.`);
    chooseButton.current?.focus();
  }

  const loneCaptionHint =
    most > 1
      ? 'Reddit shows captions only when a post has several images.'
      : 'It becomes the image’s alt text, for those who cannot see it.';
  const isBusy = running > 0;
  const reportBusy = useEffectEvent(onBusyChange);
  useEffect(() => {
    reportBusy(isBusy);
    return () => reportBusy(false);
  }, [isBusy]);

  return (
    <fieldset className="field images-field">
      <legend>Images</legend>
      {value.length > 0 && (
        <ImageList
          images={value}
          loneCaptionHint={loneCaptionHint}
          onChange={onChange}
          onRemove={remove}
          announce={announce}
        />
      )}
      {uploads.length > 0 && (
        <ul className="image-list">
          {uploads.map((upload) => {
            const retry = () => {
              cancel(upload);
              start(upload.file);
            };
            return (
              <UploadRow
                key={upload.key}
                upload={upload}
                onCancel={() => cancel(upload)}
                onRetry={room > 0 ? retry : undefined}
              />
            );
          })}
        </ul>
      )}
      <div className="drop-zone" data-dragging={isDragging || undefined}>
        <Button ref={chooseButton} onClick={() => fileInput.current?.click()}>
          <ImagePlus /> {value.length > 0 ? 'Add images' : 'Choose images'}
        </Button>
        <p className="muted small">
          Or drop or paste them here. PNG, JPEG, GIF or WebP;{' '}
          {most > 1 ? `up to ${most} of ${MAX_MEGABYTES} MB each` : `one, of up to ${MAX_MEGABYTES} MB`}. A
          photo’s GPS position is taken out.
        </p>
        <input
          ref={fileInput}
          type="file"
          hidden
          multiple={most > 1}
          accept={ACCEPTED_TYPES}
          onChange={({ target }) => {
            add([...(target.files ?? [])]);
            target.value = '';
          }}
        />
      </div>
      {leftOut > 0 && (
        <p className="field-error small" role="alert">
          A post takes {count(most, 'image')}, so {count(leftOut, 'file was', 'files were')} left out.
        </p>
      )}
      {formError && value.length === 0 && <p className="field-error small">{formError}</p>}
      <p className="visually-hidden" role="status">
        {announcement}
      </p>
    </fieldset>
  );
}
