import type { S3ClientConfig } from '@aws-sdk/client-s3';
import { SECOND } from '../clock.ts';
import { forEachConcurrently } from '../concurrency.ts';
import type { FileStore } from '../file-store.ts';

const REMOVAL_WIDTH = 16;

async function connect(config: S3ClientConfig) {
  const sdk = await import('./s3-sdk.ts');
  // By default the SDK signs the checksum of an empty body into an upload address, which no file matches.
  const checksums = {
    requestChecksumCalculation: 'WHEN_REQUIRED',
    responseChecksumValidation: 'WHEN_REQUIRED',
  } as const;
  return { sdk, client: new sdk.S3Client({ ...config, ...checksums }) };
}

/** S3 tells a missing key from a forbidden one only to a caller that may also list the bucket. */
async function ifPresent<T>(request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof Error && error.name === 'NoSuchKey') return undefined;
    throw error;
  }
}

/** The SDK is loaded on first use, since few requests touch a file. */
export function s3Files(Bucket: string, config: S3ClientConfig = {}): FileStore {
  let connection: ReturnType<typeof connect> | undefined;
  const s3 = () => {
    connection ??= connect(config);
    return connection;
  };

  async function remove(Key: string) {
    const { sdk, client } = await s3();
    await client.send(new sdk.DeleteObjectCommand({ Bucket, Key }));
  }

  return {
    remove,
    async write(Key, Body) {
      const { sdk, client } = await s3();
      await client.send(new sdk.PutObjectCommand({ Bucket, Key, Body }));
    },
    async read(Key) {
      const { sdk, client } = await s3();
      const found = await ifPresent(client.send(new sdk.GetObjectCommand({ Bucket, Key })));
      return found?.Body?.transformToByteArray();
    },
    async move(from, Key) {
      const { sdk, client } = await s3();
      const copy = new sdk.CopyObjectCommand({ Bucket, Key, CopySource: `${Bucket}/${from}` });
      if (!(await ifPresent(client.send(copy)))) return false;
      await remove(from);
      return true;
    },
    async removeFolder(folder) {
      const { sdk, client } = await s3();
      for await (const page of sdk.paginateListObjectsV2({ client }, { Bucket, Prefix: `${folder}/` })) {
        const keys = page.Contents?.flatMap(({ Key }) => Key ?? []) ?? [];
        await forEachConcurrently(keys, REMOVAL_WIDTH, remove);
      }
    },
    direct: {
      async uploadUrl(Key, ContentLength, validFor) {
        const { sdk, client } = await s3();
        return sdk.getSignedUrl(client, new sdk.PutObjectCommand({ Bucket, Key, ContentLength }), {
          expiresIn: validFor / SECOND,
          signableHeaders: new Set(['content-length']),
        });
      },
      async downloadUrl(Key, { type, disposition }, validFor) {
        const { sdk, client } = await s3();
        const headers = {
          ResponseContentType: type,
          ResponseContentDisposition: disposition,
          ResponseCacheControl: `private, max-age=${validFor / SECOND}`,
        };
        const command = new sdk.GetObjectCommand({ Bucket, Key, ...headers });
        return sdk.getSignedUrl(client, command, { expiresIn: validFor / SECOND });
      },
    },
  };
}
