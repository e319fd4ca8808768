import { INCOMING_FOLDER } from '../platform/file-store.ts';
import { defineRecords } from '../platform/table/records.ts';
import { collect, type Table, userPartition } from '../platform/table/table.ts';
import type { ImageType } from './image-types.ts';

export interface ImageId {
  ownerId: string;
  id: string;
}

/** The record is written before its file and removed after it, so that no file is ever forgotten. */
export type Image = ImageId & {
  name: string;
  size: number;
  createdAt: number;
  /** When it was last uploaded or put in a post, to within a day. */
  chosenAt: number;
} & ({ state: 'ready'; type: ImageType } | { state: 'uploading' | 'removing'; type?: ImageType });

const PREFIX = 'IMAGE#';

export const images = defineRecords<ImageId, Image>({
  key: ({ ownerId, id }) => ({ pk: userPartition(ownerId), sk: `${PREFIX}${id}` }),
});

export const imagesOf = (table: Table, ownerId: string) =>
  collect(images.list(table, { partition: userPartition(ownerId), prefix: PREFIX }));

export const foldersOf = (ownerId: string) => ({
  incoming: `${INCOMING_FOLDER}/${ownerId}`,
  kept: `images/${ownerId}`,
});

export const incomingKey = ({ ownerId, id }: ImageId) => `${foldersOf(ownerId).incoming}/${id}`;
export const keptKey = ({ ownerId, id }: ImageId) => `${foldersOf(ownerId).kept}/${id}`;
