import type { Paper } from '../../results/format/outline.ts';
import { prose } from '../framework/prose.ts';

export const AIZAWA: Paper = {
  id: 'aizawa',
  title: 'Neighbour finding in constant time',
  citation: prose`K. Aizawa, K. Motomura, S. Kimura, R. Kadowaki and J. Fan, “Constant Time Neighbor Finding in
    Quadtrees: An Experimental Result”, 2008.`,
};

export const UNNIKRISHNAN: Paper = {
  id: 'unnikrishnan',
  title: 'Threaded linear hierarchical quadtrees',
  citation: prose`A. Unnikrishnan, P. Shankar and Y. V. Venkatesh, “Threaded Linear Hierarchical Quadtrees for
    Computation of Geometric Properties of Binary Images”, 1988.`,
};

export const DAVIS_WANG: Paper = {
  id: 'davis-wang',
  title: 'The modified linear quadtree',
  citation: 'W. A. Davis and X. Wang, “A New Approach to Linear Quadtrees”.',
};

export const SAMET: Paper = {
  id: 'samet',
  title: 'The quadtree medial axis transform',
  citation: 'H. Samet, “Reconstruction of Quadtrees from Quadtree Medial Axis Transforms”, 1985.',
};

export const MANOLOPOULOS: Paper = {
  id: 'manolopoulos',
  title: 'Random quadtrees from a branching process',
  citation: prose`Y. Manolopoulos, E. Nardelli, G. Proietti and M. Vassilakopoulos, “On the creation of quadtrees
    by using a branching process”, Image and Vision Computing 14, 1996.`,
};

export const BEYOND_THE_PAPERS: Paper = { id: 'beyond', title: 'Beyond the papers: quadtree or raster?' };
