import { describe, expect, it } from 'vitest';
import { experimentsOf, type Provenance, provenanceOf } from './experiment-data.ts';
import { fixture, TIME } from './fixture.testing.ts';

function provenance(titles: readonly string[], levels = [3, 4, 5]): Provenance {
  const results = fixture();
  const datasets = titles.map((title, index) => ({ id: index === 0 ? 'fields' : `other-${index}`, title }));
  const rows = results.rows.filter(({ level }) => levels.includes(level));
  const measured = experimentsOf({ ...results, rows, outline: { ...results.outline, datasets } })[1];
  return provenanceOf(measured, { dataset: 'fields' }, [{ ...TIME, algorithm: 'hare' }]);
}

describe('where an exhibit’s numbers come from', () => {
  it('is the dataset’s short name, unless another has it too', () => {
    expect(provenance(['Fields: green', 'Woods: dark']).dataset).toBe('Fields');
    expect(provenance(['Fields: green', 'Fields: brown']).dataset).toBe('Fields: green');
  });

  it.each([
    ['Fields, 2 images', 'Fields, 2 images'],
    ['Fields, 2 of 9 images', 'Fields, 2 of 9 images'],
    ['Fields, 12 images', 'Fields, 2 of 12 images'],
    ['Fields, 5 of 9 images, --band 2', 'Fields, 2 of 9 images, --band 2'],
  ])('counts only the images of “%s” that are behind the numbers', (title, dataset) => {
    expect(provenance([title])).toEqual({ dataset, extent: 'levels 3–5' });
  });

  it('names an algorithm that has fewer images than the others', () => {
    const results = fixture();
    const rows = results.rows.filter(({ algorithm, image }) => algorithm !== 'hare' || image === 'meadow');
    const measures = ['hare', 'tortoise'].map((algorithm) => ({ ...TIME, algorithm }));
    const { gaps } = provenanceOf(experimentsOf({ ...results, rows })[1], { dataset: 'fields' }, measures);
    expect(gaps).toBe('Fewer images for hare (1).');
  });

  it('gives whole images no level', () => {
    const results = fixture();
    const images = results.run.images.map((image) => ({ ...image, width: 7, height: 5 }));
    const run = { ...results.run, images, options: { ...results.run.options, whole: true } };
    const measures = [{ ...TIME, algorithm: 'hare' }];
    const { extent } = provenanceOf(experimentsOf({ ...results, run })[1], { dataset: 'fields' }, measures);
    expect(extent).toBe('2 images, each at its own size');
  });

  it('claims no level that was not measured', () => {
    expect(provenance(['Fields'], [3, 5]).extent).toBe('2 images, levels 3 and 5');
    expect(provenance(['Fields'], [4]).extent).toBe('2 images, level 4 (16×16)');
  });
});
