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
    ['Fields, 2 images', 'levels 3–5'],
    ['Fields, 2 of 9 images', 'levels 3–5'],
    ['Fields, 12 images', '2 images, levels 3–5'],
    ['Fields, 1 of 2 images', '2 images, levels 3–5'],
  ])('counts the images of “%s” once', (title, extent) => {
    expect(provenance([title]).extent).toBe(extent);
  });

  it('claims no level that was not measured', () => {
    expect(provenance(['Fields'], [3, 5]).extent).toBe('2 images, levels 3 and 5');
    expect(provenance(['Fields'], [4]).extent).toBe('2 images, level 4 (16×16)');
  });
});
