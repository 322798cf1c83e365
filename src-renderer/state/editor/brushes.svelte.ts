import type { ScenarioDocument } from './scenario-document.svelte';

export type BrushKind = 'wall' | 'door' | 'window';

/** The material and width that the drawing tools give to new walls, doors and windows. */
export class Brushes {
  readonly chosenMaterial = $state({ wall: 'plasterboard', door: 'wood-door', window: 'glass' });
  readonly widthM = $state({ door: 0.9, window: 1.5 });

  constructor(private readonly document: ScenarioDocument) {}

  /** The chosen material, or the scenario's first material if it lacks the chosen one. */
  material(kind: BrushKind): string {
    const { materials } = this.document.scenario;
    const chosen = this.chosenMaterial[kind];
    return (materials.find(({ id }) => id === chosen) ?? materials.at(0))?.id ?? chosen;
  }
}
