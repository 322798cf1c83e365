<script lang="ts">
  import ArrowDown from '@lucide/svelte/icons/arrow-down';
  import ArrowUp from '@lucide/svelte/icons/arrow-up';
  import Building2 from '@lucide/svelte/icons/building-2';
  import ChevronDown from '@lucide/svelte/icons/chevron-down';
  import Copy from '@lucide/svelte/icons/copy';
  import Plus from '@lucide/svelte/icons/plus';
  import Redo2 from '@lucide/svelte/icons/redo-2';
  import Trash from '@lucide/svelte/icons/trash';
  import Undo2 from '@lucide/svelte/icons/undo-2';
  import { addFloor, floorOrder, stackFloor, swapFloor } from '@shared/editing/floors';
  import type { Scenario } from '@shared/model/schema';
  import { getEditor } from '../../state/editor/editor';
  import IconButton from '../../ui/controls/IconButton.svelte';
  import { COMMAND_KEY } from '../../ui/keyboard/keys';
  import Menu from '../../ui/overlays/Menu.svelte';
  import { TOOLS } from './tools/catalogue';

  const { document, view, edits, tool, navigation, notices } = getEditor();

  function showNewFloor(scenario: Scenario): void {
    if (edits.commit(scenario)) navigation.showFloor(scenario.floors[scenario.floors.length - 1].id);
  }

  function deleteFloor(): void {
    const { name } = view.floor;
    edits.change({ floors: document.scenario.floors.toSpliced(view.floorIndex, 1) });
    navigation.showFloor(view.floor.id);
    notices.showInfo(`Deleted “${name}”. Press ${COMMAND_KEY}+Z to undo.`);
  }

  function swap(direction: 1 | -1): void {
    edits.commit(swapFloor(document.scenario, view.floorIndex, direction));
  }

  const items = $derived.by(() => {
    const { scenario } = document;
    const { floor, floorIndex, floorBelow } = view;
    const order = floorOrder(scenario);
    return [
      ...order.toReversed().map((index) => ({
        label: scenario.floors[index].name,
        checked: index === floorIndex,
        action: () => navigation.showFloor(scenario.floors[index].id),
      })),
      null,
      { label: 'Add a floor on top', icon: Plus, action: () => showNewFloor(addFloor(scenario, floor)) },
      { label: 'Duplicate this floor', icon: Copy, action: () => showNewFloor(stackFloor(scenario, floor)) },
      {
        label: 'Move this floor up',
        icon: ArrowUp,
        disabled: order.at(-1) === floorIndex,
        action: () => swap(1),
      },
      { label: 'Move this floor down', icon: ArrowDown, disabled: !floorBelow, action: () => swap(-1) },
      {
        label: `${TOOLS.align.label}…`,
        icon: TOOLS.align.icon,
        disabled: !floorBelow,
        action: () => tool.use('align'),
      },
      null,
      { label: 'Delete this floor', icon: Trash, disabled: order.length === 1, action: deleteFloor },
    ];
  });
</script>

<Menu label="Floors" showsValue {items}>
  <Building2 size={15} /><span class="clipped">{view.floor.name}</span><ChevronDown size={14} />
</Menu>
<IconButton
  icon={Undo2}
  label="Undo"
  shortcut="{COMMAND_KEY}+Z"
  disabled={!document.canUndo}
  onclick={() => navigation.step('undo')}
/>
<IconButton
  icon={Redo2}
  label="Redo"
  shortcut="{COMMAND_KEY}+Shift+Z"
  disabled={!document.canRedo}
  onclick={() => navigation.step('redo')}
/>
