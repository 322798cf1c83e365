<script lang="ts">
  import { z } from 'zod';
  import { parseNumber } from '@shared/base/numbers';
  import { describe } from '../help/describe';
  import Field from './Field.svelte';
  import { numberError } from './number-error';
  import { revertOnEscape } from './revert-on-escape';

  interface Props {
    label: string;
    /** Null shows the placeholder. */
    value: number | null | undefined;
    onchange: (value: number) => void;
    /** Called when the field is emptied. Without it, an empty field is an error. */
    onclear?: () => void;
    /** The schema that the stored value must satisfy. */
    schema?: z.ZodType;
    unit?: string;
    /** The stored value of one shown unit, such as 0.01 for percent. */
    unitSize?: number;
    placeholder?: string;
    help?: string;
    bare?: boolean;
  }

  const {
    label,
    value,
    onchange,
    onclear,
    schema = z.number(),
    unit,
    unitSize = 1,
    placeholder,
    help,
    bare,
  }: Props = $props();
  const shown = $derived(
    value === null || value === undefined ? '' : String(roundForDisplay(value / unitSize)),
  );
  // A new value, as after an undo, clears the error about the old one.
  let error = $derived.by<string | null>(() => (void shown, null));

  function roundForDisplay(number: number): number {
    return Math.abs(number) >= 0.1 ? Number(number.toFixed(3)) : Number(number.toPrecision(3));
  }

  function commit(input: HTMLInputElement): void {
    const typed = parseNumber(input.value);
    const stored = typed === null ? null : Number((typed * unitSize).toPrecision(15));
    const cleared = onclear !== undefined && input.value.trim() === '';
    error = cleared ? null : stored === null ? 'Type a number.' : numberError(schema, stored, unitSize, unit);
    if (error) return;
    if (stored === null) onclear?.();
    else onchange(stored);
    // The edit may have been refused or rounded.
    input.value = shown;
  }
</script>

<Field {label} {help} {bare} {error}>
  {#snippet children(id, description)}
    <span>
      <input
        {id}
        type="text"
        inputmode="decimal"
        autocomplete="off"
        value={shown}
        {placeholder}
        {@attach describe(description)}
        aria-invalid={error !== null}
        style:padding-right={unit ? `${12 + 7.5 * unit.length}px` : undefined}
        onchange={(event) => commit(event.currentTarget)}
        onkeydown={(event) => revertOnEscape(event, shown) && (error = null)}
      />
      {#if unit}<i aria-hidden="true">{unit}</i>{/if}
    </span>
  {/snippet}
</Field>

<style>
  span {
    position: relative;
    display: block;
  }
  i {
    position: absolute;
    top: 0;
    right: 8px;
    color: var(--soft);
    font-size: 12px;
    font-style: normal;
    line-height: var(--control);
    pointer-events: none;
  }
</style>
