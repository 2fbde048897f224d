import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { SHARED, sharedPath } from '../../datasets/shared-files.testing.ts';
import { USC_SIPI_MANIFEST } from '../../datasets/usc-sipi/manifest.ts';
import { serve, tarOf } from '../../datasets/usc-sipi/sources.testing.ts';
import { quadbench, scratch } from '../cli.testing.ts';

// Every call names its source, so that no test can reach the publisher.
const fetchFrom = (from: string, args = ['usc-sipi'], cache = scratch()) =>
  quadbench(['fetch', '--from', from, ...args], { env: { QUADBENCH_CACHE: cache } });

describe('quadbench fetch', () => {
  it('shows the terms, and explains a web page in one line', async () => {
    const { url, requests } = await serve((_, response) => response.end('<html>Maintenance</html>'));
    const { status, stdout, stderr } = await fetchFrom(url, ['usc-sipi', '--retries', '0']);
    expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
    expect(stderr).toContain('for research purposes');
    expect(stderr).toMatch(/\nerror: missing 53 of 53 images .*an HTML page.*\n$/);
    expect(requests).toEqual(['/aerials.tar.gz', '/misc.tar.gz', '/textures.tar.gz']);
  });

  it('names the one dataset that it has', async () => {
    expect(await fetchFrom(scratch(), ['mnist'])).toMatchObject({
      status: 2,
      stderr: 'error: unknown dataset "mnist"; the only one to fetch is usc-sipi\n',
    });
  });
});

describe.skipIf(!SHARED)('quadbench fetch with the real images', () => {
  it('has the true manifest', () => {
    const rows = parse(readFileSync(sharedPath('usc-sipi', 'manifest.csv')), { columns: true });
    expect(USC_SIPI_MANIFEST.map((entry) => ({ ...entry, bytes: `${entry.bytes}` }))).toEqual(rows);
  });

  it('takes one volume from a mirror and the rest from a folder', async () => {
    const misc = USC_SIPI_MANIFEST.filter(({ file }) => file.startsWith('misc/'));
    const members = misc.map(({ file }, index) => [`${index}`, readFileSync(sharedPath('usc-sipi', file))]);
    const archive = gzipSync(await tarOf(Object.fromEntries(members)), { level: 0 });
    const { url } = await serve((request, response) =>
      request.url === '/misc.tar.gz' ? response.end(archive) : response.writeHead(404).end(),
    );
    const cache = scratch();
    const first = await fetchFrom(url, undefined, cache);
    expect(first.stderr).toMatch(/misc.tar.gz \[=+\] [\s\S]*missing 50 of 53/);
    const second = await fetchFrom(sharedPath('usc-sipi'), undefined, cache);
    expect(second).toMatchObject({ status: 0, stdout: `${join(cache, 'usc-sipi')}\n` });
    expect(second.stderr).toContain('all 53 images are cached (50 new)');
  });
});
