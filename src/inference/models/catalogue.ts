import { eternafold } from './eternafold/info.ts';
import { mpraDragonn } from './mpra-dragonn/info.ts';
import { pangolin } from './pangolin/info.ts';
import { ribolensFold } from './ribolens-fold/info.ts';
import { ribolensReactivity } from './ribolens-reactivity/info.ts';
import { ribolensSplice } from './ribolens-splice/info.ts';
import { ribolensStructure } from './ribolens-structure/info.ts';
import { ribonanzanet } from './ribonanzanet/info.ts';
import { rnabert } from './rnabert/info.ts';
import { rnaernie } from './rnaernie/info.ts';
import { scbasset } from './scbasset/info.ts';
import { spotrna } from './spotrna/info.ts';
import type { Analysis, ModelInfo } from './types.ts';
import { xpressoModels } from './xpresso/info.ts';

/** The first model of an analysis is its default. */
export const CATALOGUE: readonly ModelInfo[] = [
  ribolensReactivity,
  ribolensStructure,
  ribolensFold,
  ribolensSplice,
  pangolin,
  ...xpressoModels,
  mpraDragonn,
  scbasset,
  ribonanzanet,
  eternafold,
  spotrna,
  rnabert,
  rnaernie,
];

export const ANALYSES: readonly Analysis[] = [...new Set(CATALOGUE.map((info) => info.analysis))];

export function findModel(id: string): ModelInfo | undefined {
  return CATALOGUE.find((info) => info.id === id);
}

export function modelsFor<A extends Analysis>(analysis: A): ModelInfo<A>[] {
  return CATALOGUE.filter((info): info is ModelInfo<A> => info.analysis === analysis);
}

export function defaultModel<A extends Analysis>(analysis: A): ModelInfo<A> {
  return modelsFor(analysis)[0];
}
