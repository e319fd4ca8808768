import { ArrowDown, ArrowUp, GripVertical, Trash2 } from 'lucide-react';
import { type DragEvent, useState } from 'react';
import { flushSync } from 'react-dom';
import { Button } from '../ui/button.tsx';
import { TextField } from '../ui/fields.tsx';
import { Thumbnail } from './thumbnail.tsx';

const MAX_CAPTION_LENGTH = 180;

export interface ChosenImage {
  id: string;
  caption: string;
}

interface ImageListProps {
  images: ChosenImage[];
  /** What becomes of the caption of a post’s only image. */
  loneCaptionHint: string;
  onChange: (images: ChosenImage[]) => void;
  onRemove: (index: number) => void;
  announce: (message: string) => void;
}

const MOVES = [
  { word: 'up', step: -1, Icon: ArrowUp },
  { word: 'down', step: 1, Icon: ArrowDown },
];

export function ImageList({ images, loneCaptionHint, onChange, onRemove, announce }: ImageListProps) {
  const [drag, setDrag] = useState<{ from: number; over: number }>();
  const isGallery = images.length > 1;

  function move(from: number, to: number) {
    const image = images[from];
    if (!image || !images[to] || from === to) return;
    onChange(images.toSpliced(from, 1).toSpliced(to, 0, image));
    announce(`Image ${from + 1} is now number ${to + 1} of ${images.length}.`);
  }

  function dragOver(event: DragEvent, over: number) {
    if (!drag) return;
    event.preventDefault();
    if (over !== drag.over) setDrag({ ...drag, over });
  }

  const landing = (index: number) => {
    if (drag?.over !== index || drag.from === index) return undefined;
    return drag.from > index ? 'before' : 'after';
  };

  return (
    <ol className="image-list">
      {images.map((image, index) => (
        <li
          key={image.id}
          className="image-row"
          data-landing={landing(index)}
          onDragOver={(event) => dragOver(event, index)}
          onDrop={(event) => {
            event.preventDefault();
            if (drag) move(drag.from, index);
          }}
        >
          {/* biome-ignore lint/a11y/noStaticElementInteractions: the buttons beside it do the same */}
          <div
            className="image-handle"
            draggable={isGallery}
            onDragStart={(event) => {
              event.dataTransfer.setData('application/x-image-id', image.id);
              setDrag({ from: index, over: index });
            }}
            onDragEnd={() => setDrag(undefined)}
          >
            {isGallery && <GripVertical />}
            <Thumbnail id={image.id} label={`Image ${index + 1}`} />
          </div>
          <TextField
            name={`images.${index}`}
            label={`Caption of image ${index + 1}`}
            isLabelHidden
            placeholder="Caption (optional)"
            hint={!isGallery && image.caption && loneCaptionHint}
            maxLength={MAX_CAPTION_LENGTH}
            value={image.caption}
            onChange={(caption) => onChange(images.with(index, { ...image, caption }))}
          />
          <div className="image-actions">
            {isGallery &&
              MOVES.map(({ word, step, Icon }) => (
                <Button
                  key={word}
                  variant="quiet"
                  size="small"
                  aria-label={`Move image ${index + 1} ${word}`}
                  aria-disabled={!images[index + step]}
                  onClick={({ currentTarget }) => {
                    // A row that moves in the page loses the focus.
                    flushSync(() => move(index, index + step));
                    currentTarget.focus();
                  }}
                >
                  <Icon />
                </Button>
              ))}
            <Button
              variant="quiet"
              size="small"
              aria-label={`Remove image ${index + 1}`}
              onClick={() => onRemove(index)}
            >
              <Trash2 />
            </Button>
          </div>
        </li>
      ))}
    </ol>
  );
}
