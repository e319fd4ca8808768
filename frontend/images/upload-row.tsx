import { X } from 'lucide-react';
import { Button } from '../ui/button.tsx';
import { describeSize } from './upload.ts';
import type { Upload } from './use-uploads.ts';

interface UploadRowProps {
  upload: Upload;
  onCancel: () => void;
  onRetry: (() => void) | undefined;
}

export function UploadRow({ upload: { file, progress, failure }, onCancel, onRetry }: UploadRowProps) {
  return (
    <li className="upload-row">
      <div className="upload-text">
        <p className="truncate">
          {file.name} <span className="muted small">{describeSize(file.size)}</span>
        </p>
        {failure ? (
          <p className="field-error small" role="alert">
            {failure.message}
          </p>
        ) : (
          <progress value={progress} aria-label={`Uploading ${file.name}`} />
        )}
      </div>
      {failure?.canRetry && onRetry && (
        <Button size="small" onClick={onRetry}>
          Try again
        </Button>
      )}
      <Button
        variant="quiet"
        size="small"
        aria-label={`${failure ? 'Dismiss' : 'Cancel'} ${file.name}`}
        onClick={onCancel}
      >
        <X />
      </Button>
    </li>
  );
}
