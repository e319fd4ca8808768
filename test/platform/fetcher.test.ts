import { text } from 'node:stream/consumers';
import { brotliCompressSync, constants, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import { afterAll, describe, expect, it } from 'vitest';
import { isPublicAddress, validateTarget } from '../../functions/platform/fetcher/address-guard.ts';
import { createFetcher } from '../../functions/platform/fetcher/create-fetcher.ts';
import { redirect, startSite } from '../feeds/web-site.ts';

const site = await startSite();
const unlisted = await startSite();
const toLoopback = async () => [{ address: '127.0.0.1', family: 4 }];
const fetcher = createFetcher({ allowHosts: [site.host], resolveName: toLoopback });
const LIMIT = 10 * 1024 * 1024;
afterAll(() => Promise.all([site.close(), unlisted.close()]));

describe('the address guard, as a pure function', () => {
  it.each(
    `127.0.0.1 127.1 2130706433 0x7f000001 0177.0.0.1 127.0.0.1. ①②⑦.0.0.1 %31%32%37.0.0.1 0 0.1.2.3 10.0.0.1
     172.16.0.1 192.168.1.1 169.254.1.1 100.64.0.1 192.0.0.8 192.0.2.1 198.18.0.1 203.0.113.9 224.0.0.1 240.0.0.1
     255.255.255.255 [::] [::1] [::ffff:127.0.0.1] [::ffff:a00:1] [::127.0.0.1] [64:ff9b::a00:1] [2002:a00:1::]
     [2001::1] [2001:db8::1] [fc00::1] [fd00::1] [fe80::1] [fec0::1] [ff02::1] [100::1]`.split(/\s+/),
  )('refuses %s', (host) => {
    expect(() => validateTarget(`http://${host}/`, [])).toThrow(/private or special.*FETCH_ALLOW_HOSTS/);
  });

  it.each(['93.184.216.34', '172.32.0.1', '2606:2800:220:1::1'])('calls %s public', (address) => {
    expect(isPublicAddress(address)).toBe(true);
  });

  it.each([
    ['file:///notes.txt', /Only http and https/],
    ['ftp://site.example/', /Only http and https/],
    ['https://me:secret@site.example/', /user name or password/],
    ['not an address', /not a web address/],
  ])('refuses %s', (url, message) => {
    expect(() => validateTarget(url, [])).toThrow(message);
  });

  it('allows a listed host on the listed port only', () => {
    expect(validateTarget('http://10.0.0.1/', ['10.0.0.1:80']).host).toBe('10.0.0.1');
    expect(validateTarget('http://[::1]:81/', [' [::1]:81']).host).toBe('[::1]:81');
    expect(() => validateTarget('https://10.0.0.1/', ['10.0.0.1:80'])).toThrow(/10.0.0.1:443/);
  });
});

describe('the fetcher', () => {
  it('never connects to an unlisted server: directly, by name or after a redirect', async () => {
    const byName = `http://blog.example:${unlisted.port}/`;
    const hops = [
      site.serve('/out', redirect(unlisted.url('/'))),
      site.serve('/out-by-name', redirect(byName)),
    ];
    for (const url of [unlisted.url('/'), byName, ...hops]) {
      await expect(fetcher.fetch(url)).rejects.toMatchObject({ reason: 'refused' });
    }
    expect(unlisted.requests).toEqual([]);
  });

  it('connects to the address that it checked, with one look-up', async () => {
    let lookups = 0;
    const resolveName = () => {
      lookups += 1;
      return toLoopback();
    };
    const host = `blog.example:${site.port}`;
    site.serve('/named', (request, response) => response.end(request.headers.host));
    const answer = await createFetcher({ allowHosts: [host], resolveName }).fetch(`http://${host}/named`);
    expect([String(answer.body), lookups]).toEqual([host, 1]);
  });

  it('follows 10 redirects and no more', async () => {
    site.serve('/hop/0', 'end');
    for (let hop = 1; hop <= 11; hop += 1) site.serve(`/hop/${hop}`, redirect(`${hop - 1}`));
    expect((await fetcher.fetch(site.url('/hop/10#top'))).url).toBe(site.url('/hop/0#top'));
    await expect(fetcher.fetch(site.url('/hop/11'))).rejects.toThrow(/limit of 10/);
    await expect(fetcher.fetch(site.serve('/loop', redirect('/loop')))).rejects.toThrow(/loop/);
  });

  it('posts a body with headers, and does not follow the redirect', async () => {
    const url = site.serve('/push', async (request, response) => {
      response
        .writeHead(307, { location: '/elsewhere' })
        .end(`${request.headers.ttl} ${await text(request)}`);
    });
    const answer = await fetcher.fetch(url, {
      method: 'POST',
      headers: { TTL: '60' },
      body: Buffer.from('hi'),
    });
    expect([answer.status, String(answer.body)]).toEqual([307, '60 hi']);
  });

  const brotli = (bytes) => brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
  it.each([
    ['gzip', gzipSync],
    ['deflate', deflateSync],
    ['deflate', deflateRawSync],
    ['br', brotli],
    ['gzip, br', (bytes) => brotli(gzipSync(bytes))],
    ['identity', gzipSync],
    ['gzip', (bytes) => bytes],
  ])('reads 10 MB labelled %s, and refuses a byte more', async (coding, compress) => {
    const serve = (size) =>
      site.serve('/big', {
        headers: { 'content-encoding': coding },
        body: compress(Buffer.alloc(size, 'a')),
      });
    expect((await fetcher.fetch(serve(LIMIT))).body.length).toBe(LIMIT);
    await expect(fetcher.fetch(serve(LIMIT + 1))).rejects.toThrow(/limit of 10 MB/);
  });

  it('refuses a declared size without waiting for the body, unless the body is not wanted', async () => {
    const url = site.serve('/film', (_, response) =>
      response.writeHead(200, { 'content-length': 1e9 }).write('a'),
    );
    await expect(fetcher.fetch(url)).rejects.toMatchObject({ reason: 'tooLarge' });
    expect((await fetcher.fetch(url, { wantsBody: () => false })).status).toBe(200);
  });

  it('gives up on a silent server, an unfinished body and a look-up that hangs', async () => {
    const hanging = createFetcher({ allowHosts: [], resolveName: () => new Promise(() => {}) });
    const attempts = [
      [fetcher, site.serve('/silent', () => {})],
      [fetcher, site.serve('/unfinished', (_, response) => response.write('a'))],
      [hanging, `http://blog.example:${site.port}/`],
    ];
    for (const [client, url] of attempts) {
      await expect(client.fetch(url, { timeLimit: 50 })).rejects.toMatchObject({ reason: 'timeout' });
    }
  });

  it('names the cause of a network failure', async () => {
    const cut = site.serve('/cut', (request) => request.socket.destroy());
    const damaged = site.serve('/damaged', gzipSync('some text').subarray(0, 14));
    await expect(fetcher.fetch(cut)).rejects.toThrow(/closed the connection/);
    await expect(fetcher.fetch(damaged)).rejects.toThrow(/damaged/);
    await expect(fetcher.fetch(`https://${site.host}/`)).rejects.toThrow(/secure connection/);
  });
});
