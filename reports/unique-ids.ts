import type { Results } from '../results/format/results.ts';

/** A plug-in may reuse the id of a figure, table or picture, and must not replace another's files. */
export function withUniqueIds(results: Results): Results {
  const renamer = (): (<Item extends { readonly id: string }>(item: Item) => Item) => {
    const taken = new Set<string>();
    return (item) => {
      let { id } = item;
      for (let copy = 2; taken.has(id); copy++) id = `${item.id}-${copy}`;
      taken.add(id);
      return { ...item, id };
    };
  };
  const [figure, table, picture] = [renamer(), renamer(), renamer()];
  const experiments = results.outline.experiments.map((each) => ({
    ...each,
    figures: each.figures.map(figure),
    tables: each.tables.map(table),
    pictures: each.pictures.map(picture),
  }));
  return { ...results, outline: { ...results.outline, experiments } };
}
