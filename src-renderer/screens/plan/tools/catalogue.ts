import type { LucideIcon } from '@lucide/svelte';
import Ban from '@lucide/svelte/icons/ban';
import Box from '@lucide/svelte/icons/box';
import BrickWall from '@lucide/svelte/icons/brick-wall';
import Crosshair from '@lucide/svelte/icons/crosshair';
import DoorOpen from '@lucide/svelte/icons/door-open';
import Grid2x2 from '@lucide/svelte/icons/grid-2x2';
import Hand from '@lucide/svelte/icons/hand';
import Layers2 from '@lucide/svelte/icons/layers-2';
import MousePointer2 from '@lucide/svelte/icons/mouse-pointer-2';
import Pentagon from '@lucide/svelte/icons/pentagon';
import PinOff from '@lucide/svelte/icons/pin-off';
import RadioTower from '@lucide/svelte/icons/radio-tower';
import RectangleHorizontal from '@lucide/svelte/icons/rectangle-horizontal';
import Ruler from '@lucide/svelte/icons/ruler';
import RulerDimensionLine from '@lucide/svelte/icons/ruler-dimension-line';
import SquareDashed from '@lucide/svelte/icons/square-dashed';
import StickyNote from '@lucide/svelte/icons/sticky-note';
import Users from '@lucide/svelte/icons/users';
import WandSparkles from '@lucide/svelte/icons/wand-sparkles';
import type { Drafts } from '@shared/editing/items';
import { withOutline } from '@shared/editing/guesses';
import type { Point } from '@shared/geometry/point';
import { edges, polygonArea } from '@shared/geometry/polygon';
import { readScenario } from '@shared/loading/read-scenario';
import { LIMITS } from '@shared/model/limits';
import { ownCells } from '@shared/model/queries';
import { obstacleSchema } from '@shared/model/schema';
import { alignment, placeFloor } from '@shared/model/transform';
import type { Editor } from '../../../state/editor/editor';
import type { ToolName } from '../../../state/editor/tool';
import { DetectTool } from './detect-tool.svelte';
import { DoorTool } from './door-tool.svelte';
import type { DrawingTool } from './drawing-tool';
import { PointsTool } from './points-tool.svelte';
import { SelectTool } from './select-tool.svelte';
import { ShapeTool } from './shape-tool.svelte';
import { WallTool } from './wall-tool.svelte';

interface ToolInfo {
  label: string;
  icon: LucideIcon;
  /** The key that selects the tool. */
  shortcut?: string;
  create(editor: Editor): DrawingTool;
}

/** A new zone starts with one active user per this much floor area. */
const AREA_PER_USER_M2 = 40;

function areaTool(what: string, drafts: (polygon: Point[]) => Drafts): ToolInfo['create'] {
  return (editor) =>
    new ShapeTool(editor, {
      what,
      finish: (polygon) => editor.selection.set(editor.edits.add(drafts(polygon))),
    });
}

function usersOn(polygon: Point[]): number {
  return Math.min(LIMITS.usersPerFloor / 10, Math.ceil(polygonArea(polygon) / AREA_PER_USER_M2));
}

/** A new cell copies the settings of the floor's last cell. */
function placeCell({ view, selection, edits }: Editor, at: Point): void {
  const template =
    ownCells(view.floor).at(-1) ?? readScenario({ floors: [{ cells: [{ at }] }] }).floors[0].cells[0];
  const notCopied = { name: undefined, offsetDb: 0, pci: undefined, pciLocked: undefined, locked: undefined };
  // A mask suits one place among its neighbours, so a new cell starts without one.
  selection.set(edits.add({ cells: [{ ...template, ...notCopied, maskDb: undefined, at }] }));
}

function alignTool(editor: Editor): DrawingTool {
  return new PointsTool(editor, {
    hints: [
      'Click a point of this floor that is also on the floor below, such as a corner of the lift shaft.',
      'Click the same point on the floor below, drawn in pink.',
      'Click a second point of this floor, far from the first.',
      'Click that point on the floor below.',
    ],
    snapsTo: (index) => (index % 2 === 1 ? editor.view.floorBelow : undefined),
    finish([a, toA, b, toB]) {
      // A picture that has no scale yet gets its scale from the floor below.
      editor.edits.changeFloor((floor) =>
        placeFloor(floor, alignment([a, b], [toA, toB], floor.picture?.scaled === false)),
      );
      editor.view.showsFloorBelow = true;
      editor.tool.use('select');
      editor.view.fit();
    },
  });
}

export const TOOLS: Record<ToolName, ToolInfo> = {
  select: { label: 'Select', icon: MousePointer2, shortcut: 'V', create: (editor) => new SelectTool(editor) },
  pan: {
    label: 'Pan',
    icon: Hand,
    shortcut: 'H',
    create: () => ({ hint: null, cursor: 'grab', cancel: () => false }),
  },
  outline: {
    label: 'Outline',
    icon: Pentagon,
    shortcut: 'O',
    create: (editor) =>
      new ShapeTool(editor, {
        what: 'the building’s outline',
        finish: (outline) => (
          editor.edits.changeFloor((floor) => withOutline(floor, outline)),
          editor.tool.use('select')
        ),
      }),
  },
  wall: { label: 'Wall', icon: BrickWall, shortcut: 'W', create: (editor) => new WallTool(editor) },
  room: {
    label: 'Room',
    icon: RectangleHorizontal,
    shortcut: 'R',
    create: (editor) =>
      new ShapeTool(editor, {
        what: 'a room of four walls',
        rectanglesOnly: true,
        finish: (polygon) =>
          editor.edits.add({
            walls: edges(polygon).map(([from, to]) => ({
              from,
              to,
              material: editor.brushes.material('wall'),
            })),
          }),
      }),
  },
  door: { label: 'Door', icon: DoorOpen, shortcut: 'D', create: (editor) => new DoorTool(editor, 'door') },
  window: {
    label: 'Window',
    icon: Grid2x2,
    shortcut: 'I',
    create: (editor) => new DoorTool(editor, 'window'),
  },
  obstacle: {
    label: 'Obstacle',
    icon: Box,
    shortcut: 'B',
    create: areaTool('the rack, lift or other obstacle', (polygon) => ({
      obstacles: [obstacleSchema.parse({ polygon })],
    })),
  },
  exclusion: {
    label: 'Excluded area',
    icon: Ban,
    shortcut: 'E',
    create: areaTool('the area to exclude', (polygon) => ({ exclusions: [{ polygon }] })),
  },
  opening: {
    label: 'Floor opening',
    icon: SquareDashed,
    shortcut: 'P',
    create: areaTool('the opening to the floor below', (polygon) => ({ openings: [{ polygon }] })),
  },
  noMount: {
    label: 'No-mount area',
    icon: PinOff,
    shortcut: 'X',
    create: areaTool('the area where no cell may be mounted', (polygon) => ({ noMounts: [{ polygon }] })),
  },
  zone: {
    label: 'Zone of users',
    icon: Users,
    shortcut: 'Z',
    create: areaTool('the zone', (polygon) => ({
      zones: [{ polygon, users: usersOn(polygon), demandMbps: 0, uplinkDemandMbps: 0 }],
    })),
  },
  cell: {
    label: 'Cell',
    icon: RadioTower,
    shortcut: 'C',
    create: (editor) => ({
      hint: 'Click to place a cell. Press Esc when you are done.',
      cursor: 'copy',
      cancel: () => false,
      down: ({ at }) => placeCell(editor, at),
    }),
  },
  probe: {
    label: 'Explain a point',
    icon: Crosshair,
    shortcut: 'Q',
    create: (editor) => ({
      hint: 'Click a point to see its link budget.',
      cursor: 'crosshair',
      cancel: () => false,
      down: ({ at }) => (editor.tool.probe = at),
    }),
  },
  ruler: {
    label: 'Ruler',
    icon: Ruler,
    shortcut: 'M',
    create: (editor) =>
      new PointsTool(editor, {
        hints: ['Click where to measure from.', 'Click where to measure to.'],
        showsLength: true,
      }),
  },
  note: {
    label: 'Note',
    icon: StickyNote,
    shortcut: 'N',
    create: (editor) => ({
      hint: 'Click where the note belongs.',
      cursor: 'copy',
      cancel: () => false,
      up({ at }) {
        editor.tool.use('select');
        editor.selection.set(editor.edits.add({ notes: [{ at, text: '' }] }));
      },
    }),
  },
  scale: {
    label: 'Set the scale',
    icon: RulerDimensionLine,
    shortcut: 'S',
    create: (editor) =>
      new PointsTool(editor, {
        hints: ['Set the scale: click one end of something whose length you know.', 'Click its other end.'],
      }),
  },
  detect: { label: 'Detect walls', icon: WandSparkles, create: (editor) => new DetectTool(editor) },
  align: { label: 'Align with the floor below', icon: Layers2, create: alignTool },
};

/** The tools of the tool rail, in their groups. */
export const TOOL_GROUPS: ToolName[][] = [
  ['select', 'pan'],
  ['scale', 'outline', 'wall', 'room', 'door', 'window'],
  ['obstacle', 'exclusion', 'opening', 'noMount'],
  ['zone', 'cell'],
  ['probe', 'ruler', 'note'],
];
