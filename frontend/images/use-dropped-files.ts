import { useEffect, useEffectEvent, useState } from 'react';

/**
 * Takes files that are dropped or pasted anywhere on the page: a near miss would otherwise open the file in
 * place of the form. Answers whether some are being dragged over it.
 */
export function useDroppedFiles(onFiles: (files: File[]) => void): boolean {
  const [isDragging, setDragging] = useState(false);

  const take = useEffectEvent((event: Event, data: DataTransfer | null) => {
    setDragging(false);
    if (!data?.files.length) return;
    event.preventDefault();
    onFiles([...data.files]);
  });

  useEffect(() => {
    const listening = new AbortController();
    const options = { signal: listening.signal };
    const hover = (event: DragEvent) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      setDragging(true);
    };
    const paste = (event: ClipboardEvent) => {
      // Word processors copy a picture of the words along with them.
      if (!event.clipboardData?.types.includes('text/rtf')) take(event, event.clipboardData);
    };
    window.addEventListener('dragover', hover, options);
    window.addEventListener('dragleave', (event) => event.relatedTarget || setDragging(false), options);
    window.addEventListener('drop', (event) => take(event, event.dataTransfer), options);
    window.addEventListener('paste', paste, options);
    return () => listening.abort();
  }, []);

  return isDragging;
}
