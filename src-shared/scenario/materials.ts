/**
 * Planning values at 3.5 GHz, for a scenario that lists no materials. Concrete and glass are ITU-R P.2040 slabs at
 * normal incidence; the others lie within published measurements, since the slab model underestimates them.
 */
export const DEFAULT_MATERIALS = [
  { id: 'plasterboard', name: 'Plasterboard', lossDb: 3, colour: '#5b6472' },
  { id: 'glass', name: 'Glass', lossDb: 3, colour: '#1d9bd1' },
  { id: 'wood-door', name: 'Wooden door', lossDb: 3, colour: '#b9772e' },
  { id: 'brick', name: 'Brick', lossDb: 8, colour: '#b5452f' },
  { id: 'concrete', name: 'Concrete, 150 mm', lossDb: 15, colour: '#2a2f38' },
  { id: 'steel-door', name: 'Steel door', lossDb: 18, colour: '#7b4fb5' },
  { id: 'coated-glass', name: 'Coated glass', lossDb: 26, colour: '#14608f' },
  { id: 'thick-concrete', name: 'Concrete, 300 mm', lossDb: 28, colour: '#0c0e12' },
] as const;
