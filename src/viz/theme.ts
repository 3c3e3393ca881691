import type { Tissue } from '../bio/tracks.ts';

/** Hues are from Okabe and Ito's colour-blind safe set, lightened for the dark theme. */
export interface Theme {
  background: string;
  ink: string;
  muted: string;
  grid: string;
  /** No data, and the first of two data sets. */
  neutral: string;
  accent: string;
  /** Low, medium and high. */
  reactivity: readonly [string, string, string];
  tissues: Record<Tissue, string>;
  /** A, C, G, and T or U. */
  bases: readonly [string, string, string, string];
  /** From the lowest value to the highest. */
  ramp: readonly string[];
  /** Behind values that differ. */
  highlight: string;
  /** Behind the backbone of the 2D drawing. */
  exon: string;
  called: string;
  pseudoknot: string;
  nonCanonical: string;
  gain: string;
  loss: string;
}

export const LIGHT: Theme = {
  background: '#ffffff',
  ink: '#1c2229',
  muted: '#57616d',
  grid: '#e3e7ec',
  neutral: '#adb5bf',
  accent: '#0b6bcb',
  reactivity: ['#1c2229', '#f0a722', '#c81e1e'],
  tissues: { heart: '#d55e00', liver: '#009e73', brain: '#0072b2', testis: '#b85c97' },
  bases: ['#86d3b8', '#9ccbf2', '#fbd779', '#efb3d3'],
  ramp: ['#eff5fc', '#93c0e8', '#2f7cc4', '#0a2f66'],
  highlight: '#f0c419',
  exon: '#009e73',
  called: '#f08c00',
  pseudoknot: '#d55e00',
  nonCanonical: '#1c2229',
  gain: '#d55e00',
  loss: '#0072b2',
};

export const DARK: Theme = {
  background: '#171b21',
  ink: '#e6eaef',
  muted: '#a0aab6',
  grid: '#2c333d',
  neutral: '#5f6a77',
  accent: '#6cb2ff',
  reactivity: ['#c9d0d9', '#f5b83d', '#f0483e'],
  tissues: { heart: '#ff8a47', liver: '#2fc79b', brain: '#56b4e9', testis: '#e39ac6' },
  bases: ['#5fc4a1', '#7db9ec', '#f0c75e', '#e39ac6'],
  ramp: ['#1c2531', '#24568c', '#4d9be6', '#cfe7ff'],
  highlight: '#b8962e',
  exon: '#2fc79b',
  called: '#f07800',
  pseudoknot: '#ff9a52',
  nonCanonical: '#e6eaef',
  gain: '#ff8a47',
  loss: '#56b4e9',
};
